export const BLACK = "#111111";
export const DARK_GREY = "#555555";
export const MID_GREY = "#999999";
export const LIGHT_GREY = "#dddddd";
export const PALE_GREY = "#eeeeee";
export const WHITE = "#ffffff";
