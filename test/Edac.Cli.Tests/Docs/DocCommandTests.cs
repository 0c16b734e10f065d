using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Edac.Cli.Tests;

/// <summary>
/// Runs each page's <c>sh</c> blocks in order, as one script that stops at the first failure, in a scratch folder that
/// holds <c>data/</c>. The text of each <c>output</c> block must be among what the script prints.
/// </summary>
[Platform(Exclude = "Win")]
internal sealed partial class DocCommandTests : ScratchTests
{
    private static IEnumerable<string> Pages => Directory.GetFiles(Checkout.PathOf("docs"), "*.md")
        .Concat(Directory.GetFiles(Checkout.Root, "*.md"))
        .Select(page => Path.GetRelativePath(Checkout.Root, page))
        .Where(page => Script(page).Length > 0)
        .Order();

    [TestCaseSource(nameof(Pages))]
    public void TheCommandsOfAPageRun(string page)
    {
        ChildProcess.Run(new("cp", ["-R", Checkout.PathOf("data"), Scratch.Root])).Expect(0);
        var start = new ProcessStartInfo("bash", ["-euxo", "pipefail", "-c", Script(page)])
        {
            WorkingDirectory = Scratch.Root,
            Environment = { ["PATH"] = $"{AppContext.BaseDirectory}:{Environment.GetEnvironmentVariable("PATH")}" },
        };

        var outcome = ChildProcess.Run(start).Expect(0);

        var printed = Words(outcome.Out + outcome.Error);
        var excerpts = Blocks(page, "output").SelectMany(block => block.Split("...")).Select(Words);
        Assert.That(excerpts.Where(excerpt => !printed.Contains(excerpt)), Is.Empty, outcome.Out);
    }

    private static string Words(string text) => Regex.Replace(text, @"\s+", " ").Trim();

    private static IEnumerable<string> Blocks(string page, string kind) =>
        Block().Matches(File.ReadAllText(Checkout.PathOf(page)))
            .Where(block => block.Groups["kind"].Value == kind)
            .Select(block => block.Groups["text"].Value);

    /// <summary>Lines that call <c>dotnet</c> need a checkout: <c>scripts/try-install</c> runs those.</summary>
    private static string Script(string page) => string.Join(
        '\n',
        Blocks(page, "sh").SelectMany(block => block.Split('\n'))
            .Where(line => !line.StartsWith("dotnet ", StringComparison.Ordinal)));

    [GeneratedRegex(@"^ *```(?<kind>sh|output)\n(?<text>.*?)\n *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
