using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Co2Node.ToolTests.Ports;

namespace Co2Node.ToolTests;

[TestClass]
public sealed partial class ReportPageTests : IDisposable
{
    private const string Markup = "<img src=x>&amp;'{{Rank}}</table><script>document.title=1</script>Büro_of_the_wing";

    /// <summary>Shows the page in frames, since a headless window cannot be as narrow as a phone.</summary>
    private const string Probe = """
        <script>
        const look = ({ contentDocument: page, contentWindow: view }) => {
          const all = selector => [...page.querySelectorAll(selector)];
          all('section').forEach(section => section.style.contentVisibility = 'visible');
          const cell = (day, hour) => all('#room-1 .heat tr')[day + 1].cells[hour + 1];
          const colour = element => view.getComputedStyle(element).backgroundColor;
          return {
            overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
            names: all('.ranking a').map(link => page.querySelector(link.hash + ' h2 bdi').textContent),
            loaders: all('script, link, [src]').length + view.performance.getEntriesByType('resource').length,
            curveWidth: Math.min(...all('.mean').map(path => path.getBoundingClientRect().width)),
            cells: all('.heat td').length,
            worst: cell(0, 9).title,
            shades: new Set([cell(0, 9), cell(0, 8), cell(6, 9)].map(colour)).size,
            care: all('p.care').map(text => text.textContent).join(),
          };
        };
        onload = () => document.body.textContent =
          'seen:' + encodeURIComponent(JSON.stringify([...document.querySelectorAll('iframe')].map(look)));
        </script>
        """;

    private readonly Scratch _scratch = new();

    [TestMethod]
    public void ANameStaysTextInThePage()
    {
        string page = Page();

        Assert.DoesNotContain("<script", page);
        Assert.Contains(Markup, WebUtility.HtmlDecode(page));
    }

    [TestMethod]
    public void ChromiumShowsThePageWholeOnAPhoneAndOnADesk()
    {
        string Frame(int width) => $"<iframe width={width} srcdoc=\"{WebUtility.HtmlEncode(Page())}\"></iframe>";
        string frames = _scratch.File("frames.html", $"<meta charset=utf-8>{Frame(340)}{Frame(1200)}{Probe}");

        // It refuses to start as root with its sandbox.
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        using var chromium = new Child("chromium",
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
            $"--user-data-dir={_scratch["profile"]}", .. sandbox, "--dump-dom", new Uri(frames).AbsoluteUri,
        ]);
        var run = chromium.Finish();

        Assert.MatchesRegex(Seen(), run.Out, run.Error);
        var views = JsonNode.Parse(Uri.UnescapeDataString(Seen().Match(run.Out).Groups[1].Value)).AsArray();
        Assert.HasCount(2, views);
        foreach (var view in views)
        {
            Assert.AreEqual(0, (int)view["overflow"]);
            Assert.AreEqual($"{Markup}|drifted", string.Join('|', view["names"].AsArray()));
            Assert.AreEqual(0, (int)view["loaders"]);
            Assert.IsGreaterThan(200, (double)view["curveWidth"]);
            Assert.AreEqual(2 * 7 * 24, (int)view["cells"]);
            Assert.AreEqual("Mon 09:00, mean 1800 ppm", (string)view["worst"]);
            Assert.AreEqual(3, (int)view["shades"], "Bad air, good air and no reading look different.");
            Assert.Contains("weekly low was 50 ppm", (string)view["care"]);
        }
    }

    public void Dispose() => _scratch.Dispose();

    [GeneratedRegex("seen:(%[^<]+)")]
    private static partial Regex Seen();

    private string Page()
    {
        const string Start = "2026-01-05T00:00Z";
        string file = _scratch.File("rooms.csv", "time,room,co2\n"
            + ReportTests.Rows(Start, (30, 8, "drifted,50"))
            + ReportTests.Rows(Start, (30, 16, $"{Markup},450"), (30, 2, $"{Markup},1800"), (30, 9, $"{Markup},600")));
        ToolRun.Done("report --tz Europe/Paris --html", _scratch["rooms.html"], file);
        return File.ReadAllText(_scratch["rooms.html"]);
    }
}
