export { bindRemote, type RemoteBinding, type RemoteOptions } from './bind-remote.js';
export { type KeyMap, REMOTE_KEYS } from './remote-keys.js';
