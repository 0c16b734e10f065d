using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Edac.Cli.Tests;

/// <summary>
/// Runs each page's <c>sh</c> blocks in order, as one script that stops at the first failure, in a scratch folder that
/// holds <c>data/</c>.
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

        ChildProcess.Run(start).Expect(0);
    }

    /// <summary>Lines that call <c>dotnet</c> need a checkout: <c>scripts/try-install</c> runs those.</summary>
    private static string Script(string page) => string.Join(
        '\n',
        ShellBlock().Matches(File.ReadAllText(Checkout.PathOf(page)))
            .SelectMany(block => block.Groups["commands"].Value.Split('\n'))
            .Where(line => !line.StartsWith("dotnet ", StringComparison.Ordinal)));

    [GeneratedRegex(@"^ *```sh\n(?<commands>.*?)\n *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();
}
