/** Divisors of the paper's equation (1), for moments in the aircraft's units. */
export const K1 = 1e5;
export const K2 = 1e6;
