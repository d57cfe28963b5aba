#!/bin/sh
# Puts the WebAssembly build of the Faust compiler in the given folder, unless it is there already.
# The build goes on without it, since an installed faust serves as well. A wrong checksum stops it.
set -eu
package=@grame/faustwasm@0.18.4
checksum=ce005588a6051d0e17f2c7234111b3d95cabf48d6800ffcdb446196c4f8bf266
folder=$1
stamp=$folder/libfaust-wasm.sha256

[ "$(cat "$stamp" 2>/dev/null)" != "$checksum" ] || exit 0

go_without() {
  echo "[WARNING] The embedded Faust compiler is left out: $1. Faust files will need faust on the PATH."
  exit 0
}

command -v npm >/dev/null || go_without "npm is not installed"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
(cd "$work" && npm pack --silent --prefer-offline --fetch-retries=0 "$package" >/dev/null) ||
  go_without "npm could not fetch $package"

found=$(cat "$work"/*.tgz | { sha256sum 2>/dev/null || shasum -a 256; })
if [ "${found%% *}" != "$checksum" ]; then
  echo "[ERROR] $package has the checksum ${found%% *}, not $checksum; clear npm's cache and build again."
  exit 1
fi

tar -xzf "$work"/*.tgz -C "$work" package/libfaust-wasm package/COPYING.txt
mkdir -p "$folder"
rm -f "$folder"/libfaust-wasm.*
for ending in wasm data js; do
  cp "$work/package/libfaust-wasm/libfaust-wasm.$ending" "$folder/"
done
cp "$work/package/COPYING.txt" "$folder/libfaust-wasm.COPYING.txt"
echo "$checksum" >"$stamp"
