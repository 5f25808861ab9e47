import { writeZip } from '../files/zip.js';
import { DEFAULT_VISIBILITY, GRADER_FAULT, VISIBILITY_VARIABLE, type Visibility } from './gradescope-results.js';

// These scripts run on Gradescope's Ubuntu image, never on the lecturer's machine.

const PROLOGUE = `#!/bin/sh
root="\${AUTOGRADER_ROOT:-/autograder}"
PATH="$root/node/bin:$PATH"
`;

const SETUP = `${PROLOGUE}set -eu

if node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)' 2>/dev/null; then
  exit 0
fi

# Ubuntu's own Node is too old, so take the official build.
apt-get update
apt-get install -y ca-certificates curl
case "$(uname -m)" in
  aarch64) system=linux-arm64 ;;
  *) system=linux-x64 ;;
esac
release=https://nodejs.org/dist/latest-v22.x
mkdir -p "$root/node"
cd "$root/node"
curl -fsSL --retry 3 "$release/SHASUMS256.txt" | grep -- "-$system.tar.gz$" > checksum
archive="$(awk '{ print $2 }' checksum)"
curl -fsSL --retry 3 -o "$archive" "$release/$archive"
sha256sum -c checksum
tar -xzf "$archive" --strip-components=1
rm "$archive" checksum
"$root/node/bin/node" --version
`;

function runScript(visibility: Visibility): string {
  return `${PROLOGUE}
report_fault() {
  printf '%s\\n' '${JSON.stringify(GRADER_FAULT)}' > "$root/results/results.json"
}

# Written first, so that there is a result even if this script is stopped.
mkdir -p "$root/results"
report_fault
${VISIBILITY_VARIABLE}=${visibility} node "$root/source/autograder.mjs" "$root" || report_fault
`;
}

export interface GradescopeZipOptions {
  /** Must include `autograder.mjs`, which is run as `node autograder.mjs ROOT`. They all arrive in `ROOT/source`. */
  readonly files: Readonly<Record<string, Uint8Array | string>>;
  readonly visibility?: Visibility;
}

export function gradescopeZip({ files, visibility = DEFAULT_VISIBILITY }: GradescopeZipOptions): Uint8Array {
  return writeZip([
    { name: 'setup.sh', data: SETUP, executable: true },
    { name: 'run_autograder', data: runScript(visibility), executable: true },
    ...Object.entries(files).map(([name, data]) => ({ name, data })),
  ]);
}
