package io.wellposed.app.files;

import io.wellposed.internal.Inputs;
import io.wellposed.internal.Require;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * The MAT-files of MATLAB 5 to 7. Each variable is unpacked here, which checks its size and its
 * checksum, and then handed to the library on its own.
 */
final class MatLevel5 {
  private static final String TITLE = "MATLAB 5.0 MAT-file, Platform: any, Created on: any";
  private static final int HEADER = 128;
  private static final int TAG = 8;
  private static final int COMPRESSED = 15;
  private static final int LOGICAL_SPARSE = 0x205;

  private MatLevel5() {}

  static Map<String, Array> read(Source source, byte[] bytes) throws IOException {
    String mark =
        bytes.length < HEADER ? "" : "" + (char) bytes[HEADER - 2] + (char) bytes[HEADER - 1];
    if (!mark.equals("IM") && !mark.equals("MI")) {
      throw source.error(
          "this does not start like a MAT-file; save it with -v7, or name a text table .txt");
    }
    ByteBuffer file =
        ByteBuffer.wrap(bytes)
            .order(mark.equals("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    if (file.getShort(HEADER - 4) == 0x200) {
      throw source.error("this is a MAT-file of version 7.3 (HDF5); save it with -v7");
    }
    Map<String, Array> variables = new LinkedHashMap<>();
    for (int at = HEADER, size;
        at < bytes.length && (source.part().isEmpty() || !variables.containsKey(source.part()));
        at += TAG + size) {
      size = bytes.length - at < TAG ? -1 : file.getInt(at + 4);
      if (size < 0 || size > bytes.length - at - TAG) {
        throw source.error("the file is too short for the variable that it promises at byte " + at);
      }
      byte[] alone = unpack(source, bytes, file.order(), at, size);
      try {
        mendLogicalSparse(ByteBuffer.wrap(alone).order(file.order()));
        Mat5.newReader(Sources.wrap(alone))
            .disableSubsystemProcessing()
            .setBufferAllocator(within(alone.length))
            .readMat()
            .getEntries()
            .forEach(entry -> add(variables, entry.getName(), entry.getValue()));
      } catch (IOException
          | RuntimeException
          | OutOfMemoryError
          | StackOverflowError
          | AssertionError e) {
        throw damaged(source, at);
      }
    }
    variables.remove(""); // MATLAB's own data for its objects.
    return variables;
  }

  private static IOException damaged(Source source, int at) {
    return source.error(
        "the variable at byte " + at + " is damaged, or too short for what it promises");
  }

  /** A file that has this variable alone, uncompressed. */
  private static byte[] unpack(Source source, byte[] file, ByteOrder order, int at, int size)
      throws IOException {
    boolean isPacked = ByteBuffer.wrap(file).order(order).getInt(at) == COMPRESSED;
    try (InputStream in =
        isPacked
            ? new InflaterInputStream(new ByteArrayInputStream(file, at + TAG, size))
            : new ByteArrayInputStream(file, at, TAG + size)) {
      byte[] tag = Arrays.copyOf(in.readNBytes(TAG), TAG);
      int length = ByteBuffer.wrap(tag).order(order).getInt(4);
      if (length >= 0
          && length <= Math.min(size * Inputs.BEST_COMPRESSION, Require.MAX_LENGTH - 2 * HEADER)) {
        Inputs.checkMemory("the variable at byte " + at, 3.0 * length);
        byte[] alone =
            Arrays.copyOf(TITLE.getBytes(StandardCharsets.US_ASCII), HEADER + TAG + length);
        System.arraycopy(file, HEADER - 4, alone, HEADER - 4, 4);

        System.arraycopy(tag, 0, alone, HEADER, TAG);
        if (in.readNBytes(alone, HEADER + TAG, length) == length
            && in.readNBytes(TAG).length < TAG) {
          return alone;
        }
      }
    } catch (IOException e) {
      throw damaged(source, at);
    }
    throw damaged(source, at);
  }

  /** MATLAB stores the entries of a logical sparse matrix as bytes, but labels them as doubles. */
  private static void mendLogicalSparse(ByteBuffer alone) {
    int at = HEADER + TAG;
    if (alone.capacity() < at + 2 * TAG || (alone.getInt(at + TAG) & 0x2ff) != LOGICAL_SPARSE) {
      return;
    }
    int count = alone.getInt(at + TAG + 4);
    // Past the flags, the sizes, the name, and the indices of rows and columns.
    for (int element = 0; element < 5; element++) {
      at += TAG + (alone.getInt(at) >>> 16 != 0 ? 0 : (alone.getInt(at + 4) + 7) & -8);
    }
    int type = alone.getInt(at);
    if ((type & 0xffff) == 9 && (type >>> 16 != 0 || alone.getInt(at + 4) <= count)) {
      alone.putInt(at, type - 9 + 2);
    }
  }

  /** Keeps a lying size from claiming memory. */
  private static BufferAllocator within(int most) {
    return new BufferAllocator() {
      @Override
      public ByteBuffer allocate(int bytes) {
        Require.that(bytes <= most, "too long");
        return ByteBuffer.allocate(bytes);
      }

      @Override
      public void release(ByteBuffer buffer) {}
    };
  }

  private static void add(Map<String, Array> variables, String name, Array array) {
    variables.put(name, array);
    if (array instanceof Struct struct && struct.getNumElements() == 1) {
      struct
          .getFieldNames()
          .forEach(field -> add(variables, name + "." + field, struct.get(field)));
    }
  }
}
