export const isMarkdownFile = (file = ''): boolean => /\.(?:md|markdown)$/i.test(file);
