// 3MF (3MF Consortium, "Core Specification" and "Production Extension"): each build item with its
// components and transforms applied. Materials, textures and slicers' settings are skipped.

import { InputError, LIMITS } from '../../problem/index.js';
import { compose, IDENTITY, scaling } from '../mesh/affine.js';
import { compactMesh, joinMeshes, transformMesh } from '../mesh/mesh.js';
import { quoted } from '../names.js';
import { convertLength, UNIT_NAMES_IN_3MF } from '../units.js';
import { normalPath } from './archive.js';
import { checkItemCount, checkTriangleCount, MeshBuilder } from './mesh-builder.js';
import { localName, readRelationships, readXml, unescapeXml } from './xml.js';

/** @typedef {import('../mesh/affine.js').Affine} Affine */
/** @typedef {import('../mesh/mesh.js').TriangleMesh} TriangleMesh */
/** @typedef {import('../units.js').Units} Units */
/** @typedef {import('./xml.js').Attributes} Attributes */
/** @typedef {{path: string, id: string, transform: Affine}} Reference */
/** @typedef {{name: string, mesh?: TriangleMesh, components: Reference[]}} ModelObject */
/** @typedef {{units: Units, objects: Map<string, ModelObject>, build: Reference[]}} Model */

const NAMESPACES = 'http://schemas.microsoft.com/3dmanufacturing/';
/** Extensions that a file may require, and that add nothing to its solids. */
const HARMLESS_EXTENSIONS = ['production/', 'material/', 'slice/', 'trianglesets/'];
/** Placed objects in one file: a few nested components can multiply into billions. */
const MAX_INSTANCES = 200000;

/**
 * @param {import('./archive.js').Archive} archive
 * @returns {import('./mesh-file.js').MeshFile}
 */
export function read3mf(archive) {
  const { file } = archive;
  const start = readRelationships(archive, '').find(({ type }) => type.endsWith('/3dmodel'));
  const rootPath = start?.path ?? '3D/3dmodel.model';

  /** @type {Map<string, Model>} */
  const models = new Map();
  /** @param {string} path */
  const modelAt = (path) => {
    const model = models.get(normalPath(path)) ?? readModel(archive, path);
    models.set(normalPath(path), model);
    return model;
  };
  /** @param {Reference} reference */
  const objectOf = ({ path, id }) => {
    const object = modelAt(path).objects.get(id);
    if (object) return object;
    throw new InputError(file, path, `must have the object ${quoted(id)}, which is referred to`);
  };

  let instances = 0;
  let triangles = 0;
  /**
   * @param {Reference} reference
   * @param {Units} units of the model that holds the reference
   * @param {Affine} outer
   * @param {number} depth
   * @returns {{mesh: TriangleMesh, transform: Affine}[]}
   */
  const place = (reference, units, outer, depth) => {
    if (depth > LIMITS.depth) {
      const rule = `must nest at most ${LIMITS.depth} deep, and never contain themselves`;
      throw new InputError(file, 'components', rule);
    }
    if (++instances > MAX_INSTANCES) {
      throw new InputError(file, 'components', `must place at most ${MAX_INSTANCES} objects`);
    }
    const { mesh, components } = objectOf(reference);
    const ownUnits = modelAt(reference.path).units;
    const resize = scaling(convertLength(1, ownUnits, units));
    const transform = compose(outer, compose(reference.transform, resize));
    triangles += (mesh?.triangles.length ?? 0) / 3;
    checkTriangleCount(triangles, file);
    const inner = components.flatMap((child) => place(child, ownUnits, transform, depth + 1));
    return mesh ? [{ mesh, transform }, ...inner] : inner;
  };

  const { units, build } = modelAt(rootPath);
  if (build.length === 0) throw new InputError(file, 'build', 'must have at least one item');
  const placed = build.map((item) => place(item, units, IDENTITY, 0));
  const items = placed.map((leaves, i) => ({
    name: objectOf(build[i]).name,
    ...joinMeshes(leaves.map(({ mesh, transform }) => transformMesh(mesh, transform))),
  }));
  return { units, items };
}

/**
 * @param {import('./archive.js').Archive} archive
 * @param {string} path
 */
function readModel(archive, path) {
  const { file } = archive;
  /** @type {Model} */
  const model = { units: 'mm', objects: new Map(), build: [] };
  /** @type {ModelObject} */
  let object = { name: '', components: [] };
  let where = path;
  let builder = new MeshBuilder(file, () => where);
  /** The prefix of the core namespace, with its colon; usually empty. @type {string | undefined} */
  let core;

  /** @param {Attributes} attributes @returns {Reference} */
  const referenceOf = (attributes) => {
    const key = Object.keys(attributes).find((name) => name.endsWith(':path')) ?? '';
    const transform = attributes.transform?.trim().split(/\s+/).map(Number) ?? IDENTITY;
    if (transform.length !== 12 || !transform.every(Number.isFinite)) {
      throw new InputError(file, where, 'a transform must be 12 finite numbers');
    }
    const id = attributes.objectid?.trim() ?? '';
    return { path: unescapeXml(attributes[key] || path), id, transform };
  };

  readXml(archive, path, {
    open(tag, attributes) {
      if (core === undefined) {
        core = tag.slice(0, -localName(tag).length);
        model.units = checkRoot(attributes, file, path);
      }
      const name = tag.startsWith(core) ? tag.slice(core.length) : '';
      if (name === 'vertex') {
        builder.addVertex(numberIn(attributes.x), numberIn(attributes.y), numberIn(attributes.z));
      } else if (name === 'triangle') {
        builder.addFace([
          numberIn(attributes.v1),
          numberIn(attributes.v2),
          numberIn(attributes.v3),
        ]);
      } else if (name === 'object') {
        const id = attributes.id?.trim() ?? '';
        where = `${path}, object ${quoted(id)}`;
        if (model.objects.has(id))
          throw new InputError(file, where, 'an id must be used only once');
        object = { name: unescapeXml(attributes.name ?? ''), components: [] };
        model.objects.set(id, object);
      } else if (name === 'component') {
        object.components.push(referenceOf(attributes));
      } else if (name === 'item') {
        where = `${path}, item ${model.build.length + 1}`;
        checkItemCount(model.build.push(referenceOf(attributes)), file);
      }
    },
    close(tag) {
      if (tag !== `${core}mesh`) return;
      // Not welded: 3MF states which vertices are shared, and bodies that touch must stay manifold.
      object.mesh = compactMesh(builder.finish());
      builder = new MeshBuilder(file, () => where);
    },
  });
  return model;
}

/** @param {string | undefined} text */
const numberIn = (text) => (text ? Number(text) : NaN);

/**
 * @param {Attributes} attributes of the model element
 * @param {string} file
 * @param {string} path
 * @returns {Units}
 */
function checkRoot(attributes, file, path) {
  for (const prefix of attributes.requiredextensions?.match(/\S+/g) ?? []) {
    const uri = attributes[`xmlns:${prefix}`] ?? prefix;
    if (HARMLESS_EXTENSIONS.some((name) => uri.startsWith(NAMESPACES + name))) continue;
    const name = quoted(uri.replace(NAMESPACES, ''));
    const rule = `the extension ${name} cannot be read; export the model as plain meshes`;
    throw new InputError(file, `${path}, requiredextensions`, rule);
  }
  const stated = attributes.unit ?? UNIT_NAMES_IN_3MF.mm;
  const found = Object.entries(UNIT_NAMES_IN_3MF).find(([, name]) => name === stated);
  if (found) return /** @type {Units} */ (found[0]);
  const rule = `must be one of ${Object.values(UNIT_NAMES_IN_3MF).join(', ')}, not ${quoted(stated)}`;
  throw new InputError(file, `${path}, unit`, rule);
}
