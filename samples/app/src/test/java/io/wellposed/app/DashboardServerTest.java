package io.wellposed.app;

import static io.wellposed.app.Served.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaders;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DashboardServerTest {
  @AutoClose private final Served served;

  DashboardServerTest() throws IOException {
    served = new Served(new Scenes(null, ""));
  }

  @Test
  void aSolveIsStreamedAndCounted() {
    assertThat(served.get("/metrics")).contains("wellposed_runs_active", "text/plain");
    assertThat(served.get("/api/solve?problem=phillips&rule=discrepancy"))
        .contains("text/event-stream", "data: {", "\"reason\":\"rule-met\"", "\"done\":true");
    assertThat(served.metric("wellposed_runs_total{reason=\"rule-met\"")).isOne();
    assertThat(served.metric("wellposed_steps_total")).isGreaterThan(2);
  }

  @Test
  void everyMethodRunsUnderItsDefaultRule() {
    for (String method : LiveSolve.METHODS) {
      assertThat(served.get("/api/solve?problem=heat&size=32&method=" + method))
          .as(method)
          .contains("\"result\"")
          .doesNotContain("\"error\":\"");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Host: localhost:1234, Origin: http://localhost:1234, 200",
    "Host: other.example, Accept: */*, 403",
    "Host: localhost.other.example, Origin: http://localhost.other.example, 403",
    "Host: localhost:1234, Origin: http://other.example, 403",
    "Host: localhost:1234, Origin: http://localhost:4321, 403",
    "Host: localhost, Origin: null, 403",
    "Host: localhost, Sec-Fetch-Site: cross-site, 403"
  })
  void requestsFromOtherSitesAreRefused(String host, String other, String status) {
    for (String path : List.of("/metrics", "/api/solve?problem=shaw&size=16")) {
      assertThat(served.get(path, host, other)).startsWith("HTTP/1.1 " + status);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "size=100000, from 16 to 128",
    "noise=-1, from 0 to 1",
    "noise=much, expected a number",
    "problem=files, no problem files",
    "method=--alpha, must be one of",
    "method=tsvd, too large",
    "method=nu&nonnegative=true, does not apply"
  })
  void badChoicesAreExplained(String query, String message) {
    assertThat(served.get("/api/solve?" + query)).contains("\"error\":", message);
  }

  @Test
  void onlyTheListedFilesAreServed() {
    assertThat(served.get("/uplot.js")).startsWith("HTTP/1.1 200").contains("default-src 'self'");
    assertThat(served.get("/../Main.class")).startsWith("HTTP/1.1 404");
  }

  @Test
  void runsAreCappedAndClosingAStreamCancelsItsRun() throws IOException {
    List<Socket> streams = new ArrayList<>();
    for (int i = 0; i < DashboardServer.MOST_RUNS; i++) {
      streams.add(served.open(Served.LONG_RUN));
    }
    await("all run", () -> served.metric("wellposed_runs_active") == DashboardServer.MOST_RUNS);
    assertThat(served.get(Served.LONG_RUN)).startsWith("HTTP/1.1 429");
    for (Socket stream : streams) {
      stream.close();
    }
    await(
        "all are cancelled",
        () ->
            served.metric("wellposed_runs_total{reason=\"cancelled\"")
                == DashboardServer.MOST_RUNS);
    await(
        "there is room again",
        () -> served.get("/api/solve?problem=shaw&size=16").contains("\"result\""));
  }

  @Test
  void aClientThatReadsNothingDoesNotHoldTheSolverUp() throws IOException {
    try (Socket deaf = served.open("/api/solve?problem=blur&size=48&method=landweber&rule=none")) {
      await("the run has ended", () -> served.metric("wellposed_runs_total{reason=\"limit\"") == 1);
      assertThat(deaf.isConnected()).isTrue();
      assertThat(served.metric("wellposed_steps_total")).isEqualTo(10_000);
    }
  }

  @Test
  void theCommandRefusesABusyPortAndHalfAProblem() {
    Cli.run("dashboard --port", URI.create(served.server.address()).getPort())
        .isRefused("cannot listen");
    Cli.run("dashboard a.npy").isRefused("both");
  }

  @Test
  void aServerOnAllAddressesAcceptsTheOneThatWasReached() {
    InetSocketAddress reached = new InetSocketAddress("192.0.2.7", 8080);
    HttpHeaders headers = new DefaultHttpHeaders();
    assertThat(RequestGuard.allows(headers.set("Host", "192.0.2.7:8080"), "/", "0.0.0.0", reached))
        .isTrue();
    assertThat(RequestGuard.allows(headers.set("Host", "192.0.2.8:8080"), "/", "0.0.0.0", reached))
        .isFalse();
  }
}
