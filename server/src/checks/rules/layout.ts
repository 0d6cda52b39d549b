/** The layout of records and arrays. */
import {
  alignComponent, fillWord, packType, resizeComponent, separateComponents, specifyStorageOrder, swapBits,
  useNeededNumber, useObjectSize,
} from '../fixes/layouts';
import { hugeObjects } from '../layouts/huge-objects';
import { largerOverlays, unequalConversions, unswappedBytes } from '../layouts/reinterpretations';
import { violationsOf } from '../layouts/violations';
import { defineRules } from './rule';

export const LAYOUT_RULES = defineRules({
  'component-too-small': {
    summary: 'A component has fewer bits than its subtype needs',
    severity: 'error', clause: '13.1(12)', clause83: '13.4',
    find: violationsOf('component-too-small'),
    fixes: [resizeComponent, useNeededNumber],
  },
  'component-overlap': {
    summary: 'Two components of a record share bits',
    severity: 'error', clause: '13.5.1(11)', clause83: '13.4',
    find: violationsOf('component-overlap'),
    fixes: [separateComponents],
  },
  'layout-too-small': {
    summary: 'The size of a record or array is less than its components need',
    severity: 'error', clause: '13.1(12)', clause83: '13.2',
    find: violationsOf('layout-too-small'),
    fixes: [packType, useNeededNumber],
  },
  'invalid-position': {
    summary: 'A component cannot have the place that its clause gives it',
    severity: 'error', clause: '13.5.1(10)', clause83: '13.4',
    find: violationsOf('invalid-position'),
    fixes: [swapBits, resizeComponent, alignComponent, useNeededNumber],
  },
  'invalid-alignment': {
    summary: 'A record or array cannot have this alignment',
    severity: 'error', clause: '13.3(26.4)', clause83: '13.4',
    find: violationsOf('invalid-alignment'),
    fixes: [useNeededNumber],
  },
  'not-atomic': {
    summary: 'The machine cannot read or write an atomic record or array at once',
    severity: 'error', clause: 'C.6(10)', clause83: '9.11',
    find: violationsOf('not-atomic'),
    fixes: [fillWord],
  },
  'storage-order-conflict': {
    summary: 'GNAT cannot give a type this Scalar_Storage_Order',
    severity: 'error', clause: '13.1(13)', clause83: '13.1',
    find: violationsOf('storage-order-conflict'),
  },
  'invalid-representation': {
    summary: 'A record or array cannot have this representation item at all',
    severity: 'error', clause: '13.1(10)', clause83: '13.1',
    find: violationsOf('invalid-representation'),
  },
  'conversion-sizes-differ': {
    summary: 'An Unchecked_Conversion is between subtypes of different sizes',
    severity: 'warning', clause: '13.9(6)', clause83: '13.10.2',
    find: unequalConversions,
  },
  'overlay-too-large': {
    summary: 'An object is laid over a smaller one',
    severity: 'warning', clause: '13.3(13)', clause83: '13.5',
    find: largerOverlays,
  },
  'bit-order-keeps-bytes': {
    summary: 'Bit_Order is used as if it swapped bytes',
    severity: 'information', clause: '13.5.3(8)', clause83: '13.4',
    find: unswappedBytes,
    fixes: [specifyStorageOrder],
  },
  'huge-object': {
    summary: 'A discriminant with a default makes a variable huge',
    severity: 'warning', clause: '3.7(28)', clause83: '3.7.2',
    find: hugeObjects,
  },
  'size-of-type': {
    summary: 'The Size of a type is used as if it were that of its objects',
    severity: 'information', clause: '13.3(44)', clause83: '13.7.2',
    fixes: [useObjectSize],
  },
  // It takes two analyses, so portability.ts reports it.
  'layout-differs': {
    summary: 'A type with representation items is laid out in another way on another target',
    severity: 'warning', clause: '13.1(24)', clause83: '13.1',
  },
});
