using System.CommandLine;
using Edac.Audit.Compare;
using Edac.Formats;

namespace Edac.Cli;

internal sealed class CompareCommand : EdacCommand
{
    private static readonly Tolerances Usual = new();

    private readonly Argument<string> _expected = new("EXPECTED")
    {
        Description = "A results folder. Files, columns and cells that it lacks are not compared.",
    };

    private readonly Argument<string> _actual = new("ACTUAL") { Description = "The results folder to check." };

    private readonly Option<double?> _mw = Tolerance("--mw-tolerance", "MW", "for MW", Usual.Mw);
    private readonly Option<double?> _price = Tolerance("--price-tolerance", "PRICE", "for prices", Usual.Price);

    private readonly Option<double?> _total =
        Tolerance("--total-tolerance", "DOLLARS", "for costs, besides a millionth of each", Usual.Total);

    private readonly Option<int?> _top = Flag.Count("--top", "Rows in each list. [default: 20; all with --json]");
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON for a script to read." };

    private readonly Option<bool> _whatChanged = new("--what-changed")
    {
        Description = "Tell what ACTUAL changed: cost, prices by zone, commitments, binding limits and payments.",
    };

    public CompareCommand()
        : base(
            "compare",
            "Show how two results folders differ, and exit with 1 if they do.",
            "edac compare expected results",
            "edac compare base outage --price-tolerance 1 --top 5",
            "edac compare base outage --what-changed")
    {
        Add(_expected);
        Add(_actual);
        foreach (var option in new Option[] { _whatChanged, _mw, _price, _total, _top, _json })
        {
            Add(option);
        }
    }

    public override ExitCode Execute(Invocation call)
    {
        var tolerances = new Tolerances
        {
            Mw = call.Get(_mw) ?? Usual.Mw,
            Price = call.Get(_price) ?? Usual.Price,
            Total = call.Get(_total) ?? Usual.Total,
        };
        var (expected, actual) = (Read(call.Get(_expected)), Read(call.Get(_actual)));
        var comparison = Comparison.Of(expected, actual, tolerances);
        var changes = call.Get(_whatChanged) ? new WhatChanged(expected, actual, tolerances) : null;
        var mostRows = call.Get(_top) ?? (call.Get(_json) ? int.MaxValue : 20);
        call.Out.Write(call.Get(_json)
            ? changes?.ToJson(mostRows) ?? comparison.ToJson(mostRows)
            : changes?.ToText(mostRows) ?? comparison.ToText(mostRows));
        return comparison.IsSame ? ExitCode.Done : ExitCode.CheckFailed;
    }

    // An empty folder would agree with anything.
    private static ResultSet Read(string folder)
    {
        var (tables, summaries) = Loading.Load(folder, ResultText.Read);
        return tables.Count + summaries.Count == 0
            ? throw new CommandException($"{folder} holds no results: no CSV file and no summary.json.")
            : new ResultSet(
                tables.ToDictionary(file => file.Key, file => new TextTable(file.Value.Columns, file.Value.Rows)),
                summaries);
    }

    private static Option<double?> Tolerance(string name, string valueName, string purpose, double usual) =>
        Flag.Number(
            name, valueName, $"The difference allowed {purpose}. [default: {usual}]", "0 or more", value => value >= 0);
}
