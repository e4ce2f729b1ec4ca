/** Package specifiers of the PDF fonts. The bundler copies these files next to the bundle. */
export const FONT_FILES = {
  regular: "@expo-google-fonts/roboto-mono/400Regular/RobotoMono_400Regular.ttf",
  bold: "@expo-google-fonts/roboto-mono/700Bold/RobotoMono_700Bold.ttf",
} as const;
