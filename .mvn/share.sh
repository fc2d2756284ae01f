# Class-data sharing for the command line: the JVM maps the classes of a solve ready-made from an
# archive. It checks that against itself and the jar, and does without one that does not fit.

# share_classes JAR: sets the array $sharing to the JVM's options. There is one archive for each
# jar and JDK, made on first use. An empty one records a failure, which is then not repeated.
share_classes() {
  local jar=$1 path key archive
  sharing=(-Xshare:auto)
  case "${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-}" in
    *-Xshare* | *Archive* | *AOT* | *-Xlog* | *-verbose*) return 0 ;;
  esac
  path=$(command -v "$java") || return 0
  key=$(LC_ALL=C TZ=UTC ls -dilL "$path" "$jar" | cksum) || return 0
  archive=$jar.${key%% *}.jsa
  if [[ ! -e $archive || $jar -nt $archive ]]; then
    make_archive "$jar" "$archive" >/dev/null 2>&1 </dev/null || (($? != 130)) || exit 130
  fi
  if [[ -s $archive ]]; then
    # The JVM would log a misfit to standard output.
    sharing+=(-Xlog:disable "-XX:SharedArchiveFile=$archive")
  fi
}

# Works in a folder of its own and then renames, so that no launch sees half an archive.
make_archive() (
  jar=$1 archive=$2
  work=$(mktemp -d "$jar.XXXXXX") || exit
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM
  find "$(dirname "$jar")" -maxdepth 1 -name '*.jsa' ! -newer "$jar" -delete
  write_sample "$work"
  vm=("$java" --add-modules jdk.incubator.vector)
  "${vm[@]}" -XX:DumpLoadedClassList="$work/classes" -jar "$jar" \
    solve "$work/A.mtx" "$work/b.mtx" --shape=16x16 --output="$work/x.png"
  if ! "${vm[@]}" -Xshare:dump -XX:SharedClassListFile="$work/classes" \
    -XX:SharedArchiveFile="$work/archive" -cp "$jar"; then
    rm -f "$work/archive"
    touch "$work/archive"
  fi
  mv -f "$work/archive" "$archive"
)

# A blurred wave with a little noise.
write_sample() {
  LC_ALL=C awk -v a="$1/A.mtx" -v b="$1/b.mtx" 'BEGIN {
    n = 256
    print "%%MatrixMarket matrix coordinate real general\n" n, n, 17 * n > a
    print "%%MatrixMarket matrix array real general\n" n, 1 > b
    for (i = 0; i < n; i++) {
      for (k = -8; k <= 8; k++) print i + 1, (i + k + n) % n + 1, exp(-k * k / 8) > a
      print sin(i * 6.2832 / 64) + 0.02 * sin(i * i) > b
    }
  }'
}
