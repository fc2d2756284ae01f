package io.wellposed.app;

import io.netty.handler.codec.http.HttpHeaders;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Keeps other web sites from using the dashboard through a visitor's browser. */
final class RequestGuard {
  private RequestGuard() {}

  /**
   * A foreign Host betrays DNS rebinding, and a foreign Origin a script. An image or a frame sends
   * no Origin, but browsers mark it with Sec-Fetch-Site; only a link to the page may come that way.
   */
  static boolean allows(
      HttpHeaders headers, String path, String ownHost, @Nullable SocketAddress reachedAt) {
    String host = headers.get("Host", "").toLowerCase(Locale.ROOT);
    boolean isOwnHost =
        List.of(
                "127.0.0.1",
                "localhost",
                "[::1]",
                ownHost.toLowerCase(Locale.ROOT),
                literal(reachedAt))
            .contains(host.replaceFirst(":\\d+$", ""));
    return isOwnHost
        && headers.getAll("Origin").stream().allMatch(("http://" + host)::equalsIgnoreCase)
        && (path.equals("/")
            || List.of("same-origin", "none").contains(headers.get("Sec-Fetch-Site", "none")));
  }

  /** A server that listens on all addresses learns from the connection which one was meant. */
  private static String literal(@Nullable SocketAddress address) {
    if (!(address instanceof InetSocketAddress internet)) {
      return "localhost";
    }
    String text = NetUtil.toAddressString(internet.getAddress());
    return text.contains(":") ? "[" + text + "]" : text;
  }
}
