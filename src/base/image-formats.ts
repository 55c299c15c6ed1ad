export const IMAGE_FORMATS = ['png', 'jpeg', 'webp', 'svg', 'pdf', 'raw'] as const;

export type ImageFormat = (typeof IMAGE_FORMATS)[number];
