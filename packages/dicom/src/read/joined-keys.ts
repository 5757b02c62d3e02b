/** What `joinFrames` adds to a header. Neither is a DICOM keyword. */

/** The SOP Instance UID of each frame. */
export const FRAME_INSTANCES = 'frameInstances';
/** As phrases. */
export const JOINING_PROBLEMS = 'joiningProblems';
