// The entry for an OHIF that is built from source.
import { partNamed } from '@vessel3d/extension-dsa';

export default partNamed('@vessel3d/mode-vessel-reconstruction');
