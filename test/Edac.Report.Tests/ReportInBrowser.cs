using Edac.Audit.Explain;
using Edac.Audit.Verify;
using Edac.Engine;
using Edac.Formats;
using Edac.Market;
using Microsoft.Playwright;

namespace Edac.Report.Tests;

/// <summary>
/// A report open in Chromium. Any console message, script error or request fails the test at its end.
/// </summary>
public abstract class ReportInBrowser
{
    private readonly List<string> _faults = [];
    private TempFolder _folder = null!;
    private IPage? _page;

    protected IPage Page => _page!;

    /// <summary>The results as their files hold them.</summary>
    protected ClearedDay Cleared { get; private set; } = null!;

    [SetUp]
    public void MakeFolder()
    {
        _folder = new TempFolder();
        _faults.Clear();
    }

    [TearDown]
    public async Task CloseAndCheck()
    {
        await (_page?.CloseAsync() ?? Task.CompletedTask);
        _page = null;
        _folder.Dispose();
        Assert.That(_faults, Is.Empty);
    }

    protected static Day Read(string path) => DayReader.Read(Checkout.PathOf(path)).Day!;

    protected Day ReadText(string json) => Read(_folder.Write("day.json", json));

    protected static DayResults Solve(Day day, int passes = 3)
    {
        var results = DayAheadEngine.Run(day, new RunOptions { Passes = passes, Threads = 1 });
        return results with { Audit = Verifier.Verify(day, results).ToRecord() };
    }

    protected Task Open(string path, BrowserNewPageOptions? options = null) => Open(Read(path), null, options);

    protected async Task Open(Day day, DayResults? results = null, BrowserNewPageOptions? options = null)
    {
        await (_page?.CloseAsync() ?? Task.CompletedTask);
        _page = await (await Chromium.Browser()).NewPageAsync(options);
        ResultsWriter.Write(results ?? Solve(day), _folder.PathOf("results"));
        Cleared = new ClearedDay(day, ResultsReader.Read(_folder.PathOf("results")));
        var address = new Uri(_folder.Write("report.html", ReportPage.Render(day, Cleared.Results))).AbsoluteUri;
        Page.Console += (_, message) => _faults.Add($"console: {message.Text}");
        Page.PageError += (_, error) => _faults.Add($"script: {error}");
        Page.Request += (_, request) => _faults.AddRange(request.Url == address ? [] : [$"request: {request.Url}"]);
        await Page.GotoAsync(address);
        await Page.WaitForSelectorAsync("#supply canvas");
    }

    protected List<Dictionary<string, string>> Csv(string file)
    {
        var table = CsvText.Read(_folder.PathOf($"results/{file}"));
        return [.. table.Rows.Select(row => table.Columns.Zip(row).ToDictionary())];
    }

    /// <summary>The rows of the first table there, each by its column titles.</summary>
    protected async Task<List<Dictionary<string, string>>> Rows(string selector)
    {
        var rows = await Page.Locator($"{selector} table").First.EvaluateAsync<string[][]>(
            "table => [...table.rows].map(row => [...row.cells].map(cell => cell.textContent))");
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    /// <summary>The figures under a card's chart, which are those that it draws.</summary>
    protected async Task<List<Dictionary<string, string>>> Figures(string selector)
    {
        await Page.Locator($"{selector} .figures summary").ClickAsync();
        return await Rows($"{selector} .figures");
    }

    /// <summary>The panel's explanation, a line for each heading, paragraph and table row.</summary>
    protected Task<string[]> Explanation() => Page.EvaluateAsync<string[]>(
        """
        [...document.querySelectorAll(".explanation :is(h4, p, tr)")]
          .map(node => node.cells ? [...node.cells].map(cell => cell.textContent).join("|") : node.textContent)
        """);

    /// <summary>As a link to a resource or a bus does.</summary>
    protected Task Pick(string address) => Page.EvaluateAsync(
        """
        address => new Promise(done => {
          addEventListener("hashchange", done, { once: true });
          location.hash = address;
        }).then(() => null)
        """,
        address);
}
