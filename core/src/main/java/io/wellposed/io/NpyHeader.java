package io.wellposed.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wellposed.internal.Inputs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a .npy file. An array with one axis counts as a column.
 *
 * @param type NumPy's code for the entries without the byte order, such as "f8"
 */
record NpyHeader(String type, ByteOrder order, boolean columnMajor, long rows, long columns) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int LONGEST = 1 << 16;

  static NpyHeader read(Input input) throws IOException {
    byte[] start = input.stream.readNBytes(MAGIC.length + 2);
    if (start.length < MAGIC.length + 2 || !Arrays.equals(Arrays.copyOf(start, 6), MAGIC)) {
      boolean zip = start.length > 1 && start[0] == 'P' && start[1] == 'K';
      throw input.error(
          zip
              ? "this is a zip archive such as .npz; save the one array with numpy.save"
              : "this does not start like a .npy file");
    }
    int version = start[MAGIC.length];
    if (version < 1 || version > 3) {
      throw input.error("version " + version + " of the .npy format is unknown");
    }
    byte[] size = Arrays.copyOf(input.stream.readNBytes(version == 1 ? 2 : 4), 4);
    int length = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getInt();
    byte[] text = input.stream.readNBytes(Math.max(0, Math.min(length, LONGEST)));
    if (text.length != length || length == 0) {
      throw input.error("the header is cut short or too long");
    }
    return parse(new String(text, ISO_8859_1).replace('"', '\''), input);
  }

  private static NpyHeader parse(String text, Input input) throws IOException {
    String description = value(text, "descr", "'[^']*'|\\[", input);
    if (!description.matches("'[<>|=]?(f[48]|[iu][1248]|b1)'")) {
      String kind =
          description.equals("[")
              ? "records with named fields"
              : description.matches("'.?c\\d+'")
                  ? "complex numbers"
                  : "entries of type " + Inputs.quote(description.replace("'", ""));
      throw input.error(
          "the array holds " + kind + "; integers and 32- or 64-bit real numbers can be read");
    }
    String shape = value(text, "shape", "\\([\\dL, ]{0,400}\\)", input);
    String[] axes =
        Arrays.stream(shape.split("\\D+")).filter(axis -> !axis.isEmpty()).toArray(String[]::new);
    if (axes.length > 2 || Arrays.stream(axes).anyMatch(axis -> axis.length() > 18)) {
      throw input.error("an array of shape " + shape + " is no matrix or vector");
    }
    return new NpyHeader(
        description.substring(description.length() - 3, description.length() - 1),
        description.contains(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        value(text, "fortran_order", "True|False", input).equals("True"),
        axes.length > 0 ? Long.parseLong(axes[0]) : 1,
        axes.length > 1 ? Long.parseLong(axes[1]) : 1);
  }

  private static String value(String text, String key, String pattern, Input input)
      throws IOException {
    Matcher matcher = Pattern.compile("'" + key + "'\\s*:\\s*(" + pattern + ")").matcher(text);
    if (!matcher.find()) {
      throw input.error("the header has no valid '" + key + "'");
    }
    return matcher.group(1);
  }

  /** A version 1.0 header for little-endian doubles in C order, padded to 64 bytes. */
  static byte[] forDoubles(String shape) {
    String text = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }";
    int prefix = MAGIC.length + 4;
    text += " ".repeat(63 - (prefix + text.length()) % 64) + "\n";
    return ByteBuffer.allocate(prefix + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC)
        .put(new byte[] {1, 0})
        .putShort((short) text.length())
        .put(text.getBytes(ISO_8859_1))
        .array();
  }

  int entryBytes() {
    return type.charAt(1) - '0';
  }

  double next(ByteBuffer bytes) {
    return switch (type) {
      case "f8" -> bytes.getDouble();
      case "f4" -> bytes.getFloat();
      case "i8" -> (double) bytes.getLong();
      case "i4" -> bytes.getInt();
      case "i2" -> bytes.getShort();
      case "i1" -> bytes.get();
      case "u8" -> Double.parseDouble(Long.toUnsignedString(bytes.getLong()));
      case "u4" -> (double) Integer.toUnsignedLong(bytes.getInt());
      case "u2" -> bytes.getChar();
      default -> Byte.toUnsignedInt(bytes.get());
    };
  }
}
