using System.Text.RegularExpressions;
using Co2Node.ToolTests.Ports;

namespace Co2Node.ToolTests;

/// <summary>Runs the commands that the manual prints, from its very text, and follows its links.</summary>
[TestClass]
public partial class ManualTests
{
    private const string FromAClone = "dotnet run --project host/Co2Node.Cli --";

    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    [TestMethod]
    public void TheReadmesCommandPrintsWhatTheReadmeShows()
    {
        using var scratch = new Scratch();
        string readme = Read("README.md");

        Assert.StartsWith(Blocks(readme, "text").Single(), Follow(Blocks(readme, "sh"), scratch));
    }

    [TestMethod]
    public void GettingStartedLeadsToAReport()
    {
        using var scratch = new Scratch();
        string page = Read("docs/getting-started.md");
        File.WriteAllText(scratch["my.txt"], Blocks(page, "ini").Single());

        string output = Follow(Blocks(page, "sh").Where(block => !block.Contains("socat")), scratch);

        Assert.MatchesRegex(@"(?s)name = Classroom 2.*nanoff .*result: +done.*\nClassroom 2 +\d+\.\d ", output);
        Assert.IsTrue(((string[])["rooms.html", "week.png", "week.csv"]).All(file => File.Exists(scratch[file])));
    }

    [TestMethod]
    public void ItsVisitPullsADay()
    {
        using var cable = new Cable();
        string page = Read("docs/getting-started.md");
        File.WriteAllText(cable.Scratch["my.txt"], Blocks(page, "ini").Single());

        string output = Follow(Blocks(page, "sh").Where(block => block.Contains("socat")), cable.Scratch);

        Assert.MatchesRegex(@"\nClassroom 2 .* 24(\.\d)? h 100%", output);
    }

    [TestMethod]
    public void EveryLinkLeadsToAFileAndAHeading()
    {
        string[] pages =
        [
            Path.Combine(Root, "README.md"),
            .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md"),
            .. Directory.GetFiles(Path.Combine(Root, "boards"), "*.md", SearchOption.AllDirectories),
        ];
        string[] broken =
        [
            .. from page in pages
               from link in Link().Matches(File.ReadAllText(page))
               let file = link.Groups["file"].Value
               let target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), file)
               where !Path.Exists(target)
                   || (link.Groups["at"].Success && !Anchors(target).Contains(link.Groups["at"].Value))
               select $"{Path.GetRelativePath(Root, page)}: {link.Value}",
        ];

        Assert.IsEmpty(broken, string.Join('\n', broken));
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Co2Node.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));

    private static string Read(string path) => File.ReadAllText(Path.Combine(Root, path)).ReplaceLineEndings("\n");

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(page, $"(?s)```{language}\n(.*?)```").Select(block => block.Groups[1].Value);

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => NotInAnAnchor().Replace(line.ToLowerInvariant(), "").Trim().Replace(' ', '-'));

    /// <summary>Leaves out what needs a real port, and the SDK's own commands, which .ci/run has.</summary>
    private static string Follow(IEnumerable<string> blocks, Scratch scratch)
    {
        if (OperatingSystem.IsWindows())
        {
            Child.Skip("bash");
        }

        var lines = blocks.SelectMany(block => block.Split('\n')).Select(line => line.Replace(FromAClone, "co2node"))
            .Where(line => !line.StartsWith("dotnet ", StringComparison.Ordinal))
            .Where(line => !line.Contains("--port COM") || line.Contains("--dry-run"))
            .Select(line => line.Replace("co2node ", "dotnet \"$2\" "));
        string script =
            "set -e; cd \"$1\"; trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n" + string.Join('\n', lines);
        using var shell = new Child("bash", "-c", script, "bash", scratch[""], Child.ToolPath);
        var run = shell.Finish();
        Assert.AreEqual(0, run.ExitCode, run.Error);
        return run.Out;
    }

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(#(?<at>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NotInAnAnchor();
}
