package io.wellposed.app.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wellposed.internal.Inputs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;

/**
 * The MAT-files of MATLAB 4, which instruments and simulators still write. Each variable has five
 * integers (a type with the decimal digits MOPT, rows, columns, whether it is complex, and the
 * length of its name), the name, and the entries column by column.
 */
final class MatLevel4 {
  private static final int[] ENTRY_BYTES = {8, 4, 4, 2, 2, 1};

  private MatLevel4() {}

  /** Later files start with text. */
  static boolean matches(byte[] bytes) {
    return bytes.length >= 20 && (bytes[0] == 0 || bytes[3] == 0);
  }

  static Map<String, Array> read(Source source, byte[] bytes) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    file.order(file.getInt(0) / 1000 == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Map<String, Array> variables = new LinkedHashMap<>();
    while (file.hasRemaining()) {
      String place = "the variable at byte " + file.position();
      int[] header = new int[5];
      Arrays.setAll(header, i -> file.remaining() >= 4 ? file.getInt() : -1);
      int precision = header[0] / 10 % 100;
      if (Arrays.stream(header).anyMatch(value -> value < 0)
          || header[0] >= 2000
          || precision > 5
          || header[3] > 1) {
        throw source.error(place + " has no valid header");
      }
      double count = (double) header[1] * header[2];
      double size = count * (1 + header[3]) * ENTRY_BYTES[precision];
      if (header[4] + size > file.remaining()) {
        throw source.error("the file is too short for " + place);
      }
      String name = new String(bytes, file.position(), header[4], ISO_8859_1).trim();
      int end = file.position() + header[4] + (int) size;
      file.position(file.position() + header[4]);
      if (header[0] % 10 == 2) {
        throw source.error(
            place + " is sparse, which is not read in a file of version 4; save it with -v7");
      }
      Inputs.checkMemory(place, 32 * count);
      boolean isNumeric = header[0] % 10 == 0;
      var matrix =
          header[3] == 0
              ? Mat5.newMatrix(header[1], header[2])
              : Mat5.newComplex(header[1], header[2]);
      for (int k = 0; k < count; k++) {
        matrix.setDouble(k, next(file, precision));
      }
      variables.put(name, isNumeric ? matrix : Mat5.newString(name));
      file.position(end);
    }
    return variables;
  }

  private static double next(ByteBuffer file, int precision) {
    return switch (precision) {
      case 0 -> file.getDouble();
      case 1 -> file.getFloat();
      case 2 -> file.getInt();
      case 3 -> file.getShort();
      case 4 -> file.getChar();
      default -> Byte.toUnsignedInt(file.get());
    };
  }
}
