# Shared by the launchers. They set $root, then call build_if_stale and run_java.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# build_if_stale MODULE JAR: builds a module's jar if it is missing, or older than any source.
build_if_stale() {
  local module=$1 jar=$2 stamp=$2.built
  is_fresh() {
    [[ -f $jar && -f $stamp ]] &&
      [[ -z $(find "$root/pom.xml" "$root"/{core,reactive,samples/models,"$module"}/{pom.xml,src} \
        -path '*/src/test' -prune -o -newer "$stamp" -print -quit) ]]
  }
  is_fresh && return
  command -v mvn >/dev/null || fail "Maven is needed to build; install it"
  mkdir -p "$(dirname "$jar")"
  (
    if command -v flock >/dev/null; then flock 9; fi
    is_fresh && exit
    echo "wellposed: building $module" >&2
    rm -f "$stamp"
    touch "$stamp.new" # Taken before the build, so that an edit during it counts as newer.
    cd "$root" && MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}" \
      mvn -B -q -Dquick -pl "$module" -am package >&2 </dev/null &&
      mv "$stamp.new" "$stamp"
  ) 9<"$root/pom.xml" || fail "the build failed"
}

# run_java ARGUMENT...: becomes the JVM, without its notice about the incubating Vector API.
run_java() {
  command -v "$java" >/dev/null || fail "Java 17 or later is needed; install it"
  # JAVA_OPTS is split into words on purpose. Java 24 and later would warn of the MAT-file library.
  exec "$java" --add-modules jdk.incubator.vector -Dsun.misc.unsafe.memory.access=allow ${JAVA_OPTS:-} "$@" \
    2> >(trap '' INT && exec grep -av --line-buffered '^WARNING: Using incubator modules' >&2)
}

fail() {
  echo "wellposed: $1" >&2
  exit 1
}
