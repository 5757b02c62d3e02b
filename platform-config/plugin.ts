import dsa from '@vessel3d/extension-dsa/extension';
import reconstruction from '@vessel3d/extension-reconstruction/extension';
import mode from '@vessel3d/mode-vessel-reconstruction/mode';

/** The plugin folder's `index.js`: what a site adds to its `app-config.js`. */
export default { extensions: [dsa, reconstruction], modes: [mode] };
