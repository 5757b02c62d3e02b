import { Document, WebIO, type Accessor, type GLTF, type TypedArray } from '@gltf-transform/core';
import { PRODUCT } from '../basics';
import { vertexColours, type ColourScale, type Mesh } from '../projector';
import { SURE, type VesselModel } from '../vessel';
import type { Shapes } from './shapes';
import { surfaceOf } from './surface';

const METRES_PER_MM = 1e-3;
const DOUBTFUL_OPACITY = 0.35;
const ROUGHNESS = 0.6;

/** glTF's vertex colours are linear, and ours are sRGB. */
const LINEAR = Uint16Array.from({ length: 256 }, (_, byte) => {
  const share = byte / 255;
  return 0xffff * (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
});

/** Binary, in metres, coloured by the scale. Doubtful vessels are translucent. */
export function formatGltf({
  model,
  arrival: scale,
  marks,
  reasons,
}: Pick<Shapes, 'model' | 'marks' | 'reasons'> & {
  arrival: Pick<ColourScale, 'nodes' | 'regions' | 'range'>;
}): Promise<Uint8Array> {
  const mesh = surfaceOf(model);
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type: GLTF.AccessorType, values: TypedArray): Accessor =>
    document.createAccessor().setType(type).setArray(values).setBuffer(buffer);
  const positions = accessor('VEC3', upright(mesh.positions, METRES_PER_MM));
  const normals = accessor('VEC3', upright(mesh.normals, 1));
  const linear = new Uint16Array(vertexColours(mesh.nodes, scale)).map((byte) => LINEAR[byte]);
  const colours = accessor('VEC3', linear).setNormalized(true);

  const vessels = document.createMesh('Vessels');
  for (const doubtful of [false, true]) {
    const indices = trianglesOf(model, mesh, doubtful);
    if (!indices.length) continue;
    const material = document
      .createMaterial(doubtful ? 'Doubtful vessels' : 'Vessels')
      .setMetallicFactor(0)
      .setRoughnessFactor(ROUGHNESS);
    if (doubtful) material.setAlphaMode('BLEND').setAlpha(DOUBTFUL_OPACITY);
    vessels.addPrimitive(
      document
        .createPrimitive()
        .setAttribute('POSITION', positions)
        .setAttribute('NORMAL', normals)
        .setAttribute('COLOR_0', colours)
        .setIndices(accessor('SCALAR', indices))
        .setMaterial(material),
    );
  }
  const node = document.createNode(marks.join('; ')).setMesh(vessels);
  const root = document.getRoot().setDefaultScene(document.createScene().addChild(node));
  root.setExtras({ marks, reasons, arrivalRangeS: scale.range });
  root.getAsset().generator = `${PRODUCT.name} ${PRODUCT.version}`;
  return new WebIO().writeBinary(document);
}

/** From LPS to glTF's axes by a quarter turn: +X is the patient's left, +Y the head, +Z the front. */
function upright(vectors: Float32Array, by: number): Float32Array<ArrayBuffer> {
  const turned = new Float32Array(vectors.length);
  for (let at = 0; at < vectors.length; at += 3) {
    turned[at] = by * vectors[at];
    turned[at + 1] = by * vectors[at + 2];
    turned[at + 2] = -by * vectors[at + 1];
  }
  return turned;
}

function trianglesOf(
  { tree }: VesselModel,
  { triangles, nodes }: Mesh,
  doubtful: boolean,
): Uint32Array<ArrayBuffer> {
  const kept = new Uint32Array(triangles.length);
  let count = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    const owner = nodes[triangles[first]];
    if (doubtful !== (owner >= 0 && tree.nodes[owner].confidence < SURE)) continue;
    for (let corner = first; corner < first + 3; corner++) kept[count++] = triangles[corner];
  }
  return kept.slice(0, count);
}
