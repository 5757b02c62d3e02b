export { flattened, FlatMarks, type FlatMark } from './image-lines';
export { areAsWide, centreOf, marksAlong, marksOf, movedMarks, type Mark } from './marks';
export * from './register';
export { Marks, settle, type Settled } from './settle';
export { smallBone, type Bone } from './bone-images';
export { alignBones } from './bones';
