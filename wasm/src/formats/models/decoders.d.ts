/** As much of the two WebAssembly decoders as the readers use. Neither ships types. */

declare module "occt-import-js" {
  export interface OcctResult {
    success: boolean;
    meshes?: {
      name: string;
      attributes: { position: { array: number[] } };
      index: { array: number[] };
      brep_faces: { first: number; last: number }[];
    }[];
  }
  export default function load(settings: {
    print(line: string): void;
    printErr(line: string): void;
  }): Promise<{
    ReadStepFile(bytes: Uint8Array, settings: object): OcctResult;
  }>;
}

declare module "draco3d" {
  interface Mesh {
    num_faces(): number;
    num_points(): number;
  }
  interface Decoder {
    DecodeArrayToMesh(bytes: Int8Array, length: number, mesh: Mesh): { ok(): boolean; error_msg(): string };
    GetAttributeByUniqueId(mesh: Mesh, id: number): { ptr: number };
    GetAttributeDataArrayForAllPoints(
      mesh: Mesh,
      attribute: object,
      type: number,
      bytes: number,
      at: number,
    ): boolean;
    GetTrianglesUInt32Array(mesh: Mesh, bytes: number, at: number): boolean;
  }
  export interface DracoModule {
    Decoder: new () => Decoder;
    Mesh: new () => Mesh;
    DT_FLOAT32: number;
    HEAPU8: Uint8Array;
    _malloc(bytes: number): number;
    _free(at: number): void;
    destroy(object: object): void;
  }
  const draco: { createDecoderModule(settings: object): Promise<DracoModule> };
  export default draco;
}
