package org.sptn.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.sptn.api.Run;

/** The page and the API explorer in headless Chromium. The screenshots are left in the target folder. */
@ExtendWith(Demo.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PageTest {
    private static final String NAME = "Zürich – Αθήνα";
    private static final String MARKUP = "<img src=x> 東京";

    private final Sptn sptn;
    private final ChromeDriver browser;

    PageTest(Sptn sptn) {
        this.sptn = sptn;
        browser = open();
    }

    /** Starts a browser that can reach nothing but the loopback address. */
    static ChromeDriver open() {
        Run.need("chromedriver", "chromedriver", "--version");
        return new ChromeDriver(new ChromeDriverService.Builder().usingDriverExecutable(
            new File(Run.of("sh", "-c", "command -v chromedriver").out().strip())).build(),
            new ChromeOptions().addArguments("--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                "--window-size=1400,1000", "--disable-background-networking", "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
    }

    static String address(Sptn sptn, String path) {
        return sptn.url().replace("/rests/", path)
            .replace("://", "://admin:" + URLEncoder.encode(Sptn.PASSWORD, UTF_8).replace("+", "%20") + "@");
    }

    @AfterAll
    void close() {
        browser.quit();
    }

    private WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private String text(String selector) {
        return (String) browser.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(it => it.textContent).join('|')", selector);
    }

    private void await(String selector, String part) {
        Sptn.eventually(() -> assertThat(text(selector)).contains(part));
    }

    private void shoot(String name) throws IOException {
        Files.write(Sptn.TARGET.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    @Test
    void operatorMakesAServiceAndWatchesItSurviveACut() throws IOException {
        sptn.setInterval("statistics", 1);
        sptn.lab("impair", "pe1-p2", "0", "0.4");
        browser.get(address(sptn, "/sptn/"));
        await("#services td", "bank|pe1:1.100|pe2:1.200|100000|lsp|up");
        browser.executeScript("window.sameVisit = true");

        find("#new").click();
        Map.of("name", NAME, "description", "Head office to the data centre", "a-node", "pe1",
            "a-port", "1", "z-node", "pe2", "z-port", "7", "protection", "lsp", "cir", "500000")
            .forEach((field, value) -> find("[name=" + field + "]").sendKeys(value));
        find("[name=measure]").click();
        find("#submit").click();
        await("#refusal", "the whole of port 1 of pe1 is not free: service bank has VLAN 100");
        assertThat(browser.manage().logs().get(LogType.BROWSER)).singleElement().asString().contains("409");
        find("[name=a-vlan]").sendKeys("7");
        find("#submit").click();
        await("#refusal, #plan p", "working: pe1 – p1 – pe2|protection: pe1 – p2 – p3 – pe2");
        shoot("plan");
        assertThat(sptn.statuses()).doesNotContainKey(NAME);
        find("#submit").click();
        await("#service-status", "up");
        assertThat(text("#service-name, #service-description")).isEqualTo(NAME + "|Head office to the data centre");
        JsonObject hop = sptn.state(NAME).getAsJsonObject("working-path").getAsJsonArray("hop").get(0)
            .getAsJsonObject();
        assertThat(text("#map .hop.working.active")).contains(hop.get("a-to-z-label") + " / "
            + hop.get("z-to-a-label"));

        String stream = sptn.lab("traffic", "pe1", "1", Sptn.frame("pe1:1.7") + "00".repeat(1400), "2000", "600")
            .getFirst();
        Sptn.eventually(() -> assertThat(text("#map .link text")).containsPattern("0\\.[1-9]%"));
        Sptn.eventually(() -> assertThat(text("#plots .u-title"))
            .isEqualTo("Traffic (bit/s)|Loss (%)|Round trip (µs)"));
        sptn.lab("cut", "p1-pe2");
        await("#service-status", "degraded");
        await("#service-paths .active", "protection: pe1 – p2 – p3 – pe2");
        await("#alarms tbody tr:first-child", "link p1-pe2 is down");
        await("#map .link.down title", "p1-pe2");
        assertThat(text("#map .hop.working.active")).isEmpty();
        Sptn.eventually(() -> assertThat(text("#map .link:has(> title) text").split("0\\.[1-9]%", -1)).hasSize(4));
        shoot("page");
        sptn.lab("traffic-stop", stream);

        sptn.put(MARKUP, "pe1:8", "pe3:8", "`description`: " + new JsonPrimitive(MARKUP)).json();
        await("#services td", MARKUP);
        browser.findElement(By.xpath("//td[starts-with(., '<img')]")).click();
        await("#service-name, #service-description", MARKUP + "|" + MARKUP);
        browser.navigate().back();
        await("#service-name", NAME);
        sptn.lab("impair", "pe1-p2", "0", "0");
        sptn.lab("restore", "p1-pe2");
        Sptn.eventually(() -> assertThat(text("#alarms small")).isEqualTo("0"));
        assertThat(browser.executeScript("return window.sameVisit && !document.querySelector('main img')"))
            .isEqualTo(true);
        assertThat(browser.manage().logs().get(LogType.BROWSER)).isEmpty();
        Stream.of(NAME, MARKUP).forEach(sptn::delete);
        sptn.http("DELETE", Sptn.NETWORK + "/statistics", "").json();
        sptn.awaitCalm();
    }

    @Test
    void explorerShowsOurModels() throws IOException {
        // The explorer's own requests cannot carry a login in their address, so the browser has to remember it.
        browser.get(address(sptn, "/openapi/explorer/configuration.js"));
        browser.get(sptn.url().replace("/rests/", "/openapi/explorer/index.html"));
        await(".opblock-tag", "sptn-service");
        shoot("explorer");
        assertThat(text(".opblock-tag")).contains("sptn-network", "sptn-alarm");
        assertThat(sptn.page("/openapi/api/v3/sptn-service?revision=2026-12-18"))
            .contains("/rests/data/sptn-service:services/eline={name}", "/rests/operations/sptn-service:ping");
        browser.manage().logs().get(LogType.BROWSER);
    }
}
