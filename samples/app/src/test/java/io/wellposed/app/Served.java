package io.wellposed.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A dashboard on a free loopback port, and a client that can send any header or read nothing. */
final class Served implements AutoCloseable {
  /** A run that would go on for many seconds. */
  static final String LONG_RUN =
      "/api/solve?problem=tomography&size=128&method=landweber&rule=none";

  final DashboardServer server;

  Served(Scenes scenes) throws IOException {
    server = new DashboardServer(scenes, "127.0.0.1", 0);
  }

  /** Sends a request. Without headers, it has the server's own Host. */
  Socket open(String path, String... headers) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(1024);
    socket.setSoTimeout(60_000);
    socket.connect(
        new InetSocketAddress(
            InetAddress.getLoopbackAddress(), URI.create(server.address()).getPort()));
    String lines = headers.length == 0 ? "Host: 127.0.0.1" : String.join("\r\n", headers);
    socket
        .getOutputStream()
        .write(
            ("GET " + path + " HTTP/1.1\r\n" + lines + "\r\nConnection: close\r\n\r\n")
                .getBytes(UTF_8));
    return socket;
  }

  String get(String path, String... headers) {
    try (Socket socket = open(path, headers)) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The value of the sample whose line starts like this. */
  double metric(String start) {
    return get("/metrics")
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  static void await(String what, BooleanSupplier condition) {
    long giveUp = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime()).as("waiting until %s", what).isLessThan(giveUp);
      LockSupport.parkNanos(20_000_000);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
