# Sourced by the launchers. Sets $jdk to the home of Java 25 or newer, or exits.

is_new_enough() {
  [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r key _ version _; do
    [ "$key" = JAVA_VERSION ] && [ "${version%%[!0-9]*}" -ge 25 ] 2>/dev/null && return 0
  done <"$1/release"
  return 1
}

find_jdk() {
  if [ -n "${FAS_JAVA_HOME:-}" ]; then
    set -- "$FAS_JAVA_HOME"
  else
    on_path=$(readlink -f "$(command -v java)" 2>/dev/null) || on_path=
    set -- "${JAVA_HOME:-}" "${on_path%/bin/java}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
      "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
      /Library/Java/JavaVirtualMachines/*/Contents/Home \
      "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
      /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home
  fi
  for jdk; do
    is_new_enough "$jdk" && return 0
  done
  echo "fas: no JDK 25 found${FAS_JAVA_HOME:+ in $FAS_JAVA_HOME}; install one from https://adoptium.net, or set FAS_JAVA_HOME to its folder" >&2
  exit 1
}

find_jdk
