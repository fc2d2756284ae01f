package io.wellposed.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.wellposed.reactive.SolverMetrics;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.netty.ChannelBindException;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** The dashboard's routes. A run lives exactly as long as its stream of server-sent events. */
final class DashboardServer implements AutoCloseable {
  static final int MOST_RUNS = 4;

  private static final Duration TICK = Duration.ofMillis(40);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> FILES =
      Map.of(
          "/", "dashboard.html",
          "/dashboard.css", "dashboard.css",
          "/dashboard.js", "dashboard.js",
          "/charts.js", "charts.js",
          "/solve.js", "solve.js",
          "/track.js", "track.js",
          "/uplot.js", UPLOT + "uPlot.esm.js",
          "/uplot.css", UPLOT + "uPlot.min.css");
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

  @FunctionalInterface
  private interface Work {
    Mono<Void> start(Feed feed) throws IOException;
  }

  private final Scenes scenes;
  private final String host;
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Semaphore places = new Semaphore(MOST_RUNS);

  /** A cancelled run may still be setting up, so the threads are capped as well as the runs. */
  private final Scheduler workers =
      Schedulers.fromExecutorService(Executors.newFixedThreadPool(MOST_RUNS));

  private final DisposableServer server;

  DashboardServer(Scenes scenes, String host, int port) throws IOException {
    this.scenes = scenes;
    this.host = host.contains(":") ? "[" + host + "]" : host;
    Objects.requireNonNull(SolverMetrics.to(registry, "dashboard")); // Registers the meters now.
    try {
      server = HttpServer.create().host(host).port(port).handle(this::handle).bindNow();
    } catch (ChannelBindException e) {
      throw new IOException("cannot listen on " + host + ":" + port + "; try another --port", e);
    }
  }

  String address() {
    return "http://" + host + ":" + server.port() + "/";
  }

  void await() {
    server.onDispose().block();
  }

  @Override
  public void close() {
    server.disposeNow();
    workers.dispose();
  }

  private Publisher<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    QueryStringDecoder uri = new QueryStringDecoder(request.uri());
    response
        .header(
            "Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
        .header("X-Content-Type-Options", "nosniff")
        .header("Cache-Control", "no-store");
    if (!RequestGuard.allows(
        request.requestHeaders(), uri.rawPath(), host, request.connectionHostAddress())) {
      return send(
          response.status(403),
          "text/plain",
          "Requests from other sites are refused. Use this server's IP address, or its name as given to --host.");
    } else if (!request.method().equals(HttpMethod.GET)) {
      return send(response.status(405), "text/plain", "Only GET is served.");
    }
    return switch (uri.rawPath()) {
      case "/metrics" -> send(response, "text/plain; version=0.0.4", registry.scrape());
      case "/api/options" ->
          send(
              response,
              "application/json",
              json(
                  Map.of(
                      "problems",
                      scenes.describe(),
                      "methods",
                      LiveSolve.METHODS,
                      "rules",
                      LiveSolve.RULES)));
      case "/api/solve" -> stream(response, feed -> solve(uri, feed));
      case "/api/track" ->
          stream(
              response,
              feed -> LiveTrack.of(number(uri, "noise", "0.01"), feed, registry, workers));
      default -> file(uri.rawPath(), response);
    };
  }

  private Mono<Void> solve(QueryStringDecoder uri, Feed feed) throws IOException {
    return LiveSolve.of(
        scenes.make(
            text(uri, "problem", "tomography"),
            (int) number(uri, "size", "0"),
            number(uri, "noise", "0.01")),
        text(uri, "method", "lsqr"),
        text(uri, "rule", "auto"),
        text(uri, "nonnegative", "false").equals("true"),
        feed,
        registry);
  }

  private static String text(QueryStringDecoder uri, String name, String usual) {
    return uri.parameters().getOrDefault(name, List.of(usual)).get(0);
  }

  private static double number(QueryStringDecoder uri, String name, String usual) {
    return Numbers.parse(name, text(uri, name, usual));
  }

  /** The work runs at its own pace. A tick that the connection has no room for is skipped. */
  private Publisher<Void> stream(HttpServerResponse response, Work work) {
    if (!places.tryAcquire()) {
      return send(
          response.status(429), "text/plain", MOST_RUNS + " runs are under way; cancel one first.");
    }
    Feed feed = new Feed();
    Disposable run =
        Mono.fromCallable(() -> work.start(feed))
            .flatMap(started -> started)
            .subscribeOn(workers)
            .doOnError(error -> feed.set("error", String.valueOf(error.getMessage())))
            .onErrorComplete()
            .doFinally(
                signal -> {
                  places.release();
                  feed.set("done", true);
                })
            .subscribe();
    Flux<String> events =
        Flux.interval(TICK)
            .onBackpressureDrop()
            .map(tick -> feed.take())
            .takeUntil(news -> news.containsKey("done"))
            .filter(news -> !news.isEmpty())
            .map(news -> "data: " + json(news) + "\n\n");
    return response.sse().sendString(events, UTF_8).then().doFinally(signal -> run.dispose());
  }

  private static Publisher<Void> file(String path, HttpServerResponse response) {
    String name = FILES.get(path);
    if (name == null) {
      return send(response.status(404), "text/plain", "There is no such page.");
    }
    try (InputStream in =
        Objects.requireNonNull(DashboardServer.class.getResourceAsStream(name), name)) {
      return send(
          response,
          TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "text/plain"),
          new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      return Mono.error(e);
    }
  }

  private static Publisher<Void> send(HttpServerResponse response, String type, String body) {
    return response
        .header("Content-Type", type + "; charset=utf-8")
        .sendString(Mono.just(body), UTF_8);
  }

  private static String json(Object value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
