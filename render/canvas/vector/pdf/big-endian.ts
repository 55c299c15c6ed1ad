// Numbers as fonts and colour profiles store them. They may be signed or not.

export const int16s = (values: readonly number[]): Buffer => Buffer.from(new Uint16Array(values).buffer).swap16();
export const int32s = (values: readonly number[]): Buffer => Buffer.from(new Uint32Array(values).buffer).swap32();
