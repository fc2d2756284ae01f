package io.wellposed.app;

import static io.wellposed.app.Served.await;
import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.pData;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page in headless Chromium. Screenshots go to target/screenshots. */
class DashboardPageTest {
  private static ChromeDriver browser;

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  @BeforeEach
  void openBrowser() {
    Optional<File> binary = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(
        binary.isPresent() && driver.isPresent(), "Chromium and chromedriver are not on the PATH");
    if (browser == null) {
      ChromeOptions options =
          new ChromeOptions()
              .setBinary(binary.get())
              .addArguments(
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--disable-dev-shm-usage",
                  "--window-size=1360,900");
      if (System.getProperty("user.name").equals("root")) {
        options.addArguments("--no-sandbox");
      }
      browser =
          new ChromeDriver(
              new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build(),
              options);
    }
  }

  /** The page's policy turns any request to another origin into such an error. */
  @AfterEach
  void theConsoleHasNoErrors() {
    if (browser != null) {
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    }
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static WebElement element(String id) {
    return browser.findElement(By.id(id));
  }

  private static void awaitText(String id, String text) {
    await(id + " shows " + text, () -> element(id).getText().contains(text));
  }

  private static void choose(String id, String value) {
    element(id)
        .findElement(By.xpath("option[@value='" + value + "' or .='" + value + "']"))
        .click();
  }

  private static void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(folder.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }

  @Test
  void itOpensWithASolveAndTheSliderWalksItsIterates() throws IOException {
    try (Served served = new Served(new Scenes(null, ""))) {
      browser.get(served.server.address());
      awaitText("showing", "the pick");
      assertThat(element("status").getText()).isEqualTo("rule met");
      assertThat(element("convergence").getText())
          .contains("residual", "noise level", "rule's function", "true error");
      assertThat(element("solve-facts").getText()).containsPattern("Estimated noise norm\\s+\\d");
      screenshot("image");
      element("slider").sendKeys(Keys.HOME, Keys.RIGHT, Keys.RIGHT);
      assertThat(element("showing").getText()).isEqualTo("iterate 2");

      choose("problem", "heat");
      choose("method", "tikhonov");
      choose("rule", "discrepancy");
      element("start").click();
      awaitText("showing", "the pick");
      assertThat(element("curve").isDisplayed()).isTrue();
      screenshot("curve");
    }
  }

  @Test
  void cancellingOrLeavingEndsTheRun() throws IOException {
    try (Served served = new Served(new Scenes(null, ""))) {
      browser.get(served.server.address());
      awaitText("status", "rule met");
      choose("method", "landweber");
      choose("rule", "none");
      for (int round = 1; round <= 2; round++) {
        element("start").click();
        await("it runs", () -> served.metric("wellposed_runs_active") == 1);
        if (round == 1) {
          element("cancel").click();
          awaitText("status", "cancelled");
        } else {
          browser.get("about:blank");
        }
        int cancelled = round;
        await(
            "it is cancelled",
            () -> served.metric("wellposed_runs_total{reason=\"cancelled\"") == cancelled);
      }
    }
  }

  @Test
  void theTrackingViewShowsLatency() throws IOException {
    try (Served served = new Served(new Scenes(null, ""))) {
      browser.get(served.server.address());
      awaitText("status", "rule met");
      element("show-track").click();
      awaitText("track-facts", "99th percentile");
      await(
          "frames are counted",
          () -> served.metric("wellposed_frames_total{outcome=\"solved\"") > 400);
      screenshot("tracking");
      element("cancel").click();
    }
  }

  @Test
  void aFileNameStaysText() throws IOException {
    String name = "<img src=x id=injected>\"'.npy";
    try (Served served = new Served(new Scenes(new Problem(P, pData(), null, false), name))) {
      browser.get(served.server.address());
      awaitText("status", "converged");
      assertThat(element("problem").getText()).startsWith(name);
      assertThat(browser.findElements(By.id("injected"))).isEmpty();
      awaitText("solve-facts", "unknown");
    }
  }
}
