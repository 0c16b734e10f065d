using System.CommandLine;
using Edac.Formats;
using Edac.Formats.Importers;

namespace Edac.Cli;

internal sealed class ImportCommand : EdacCommand
{
    private const string RtsGmlc = "rts-gmlc";

    private static readonly OrderedDictionary<string, Func<string, DayDraft>> FileImporters = new()
    {
        ["pglib-uc"] = PglibUcImporter.Import,
        ["ucjl"] = UcjlImporter.Import,
        ["matpower"] = MatpowerImporter.Import,
    };

    private readonly Argument<string> _format = new("FORMAT") { Description = "The kind of source." };

    private readonly Argument<string> _source =
        new("SOURCE") { Description = $"The file to read; for {RtsGmlc}, the published folder." };

    private readonly Option<string?> _out = Flag.Path("--out", "DIR", "Where to write day.json and its tables.");

    private readonly Option<string?> _date = new("--date")
    {
        HelpName = "YYYY-MM-DD",
        Description = $"For {RtsGmlc}, the day to take from its series. For the others, only the day's label.",
    };

    private readonly Option<int?> _days =
        Flag.Count("--days", $"For {RtsGmlc}: this many days from --date on, each in DIR/YYYY-MM-DD.");

    private readonly Option<int?> _lookAhead =
        Flag.Count("--look-ahead", $"For {RtsGmlc}: clear each day with this many hours of the next.");

    private readonly Option<bool> _force = new("--force") { Description = "Replace files that are in DIR already." };

    public ImportCommand()
        : base(
            "import",
            "Make a day from another tool's files, and name what is left out.",
            "edac import pglib-uc 2020-07-06.json --out day",
            "edac import rts-gmlc RTS-GMLC --date 2020-07-13 --days 7 --out week")
    {
        _out.Required = true;
        Add(_format.AcceptOnlyFromAmong([.. FileImporters.Keys, RtsGmlc]));
        Add(_source);
        Add(_out);
        Add(_date);
        Add(_days);
        Add(_lookAhead);
        Add(_force);
    }

    public override ExitCode Execute(Invocation call)
    {
        var days = Import(call);
        foreach (var (folder, day) in days)
        {
            RefuseToLoseFiles(folder, day, call.Get(_source), call.Get(_force));
        }

        foreach (var warning in days.SelectMany(entry => entry.Day.Warnings).Distinct())
        {
            call.Error.WriteLine($"warning: {warning}");
        }

        foreach (var (folder, day) in days)
        {
            var path = day.Write(folder);
            RequireValid(path, call);
            call.Out.WriteLine(path);
        }

        return ExitCode.Done;
    }

    private static void RefuseToLoseFiles(string folder, DayDraft day, string source, bool mayReplace)
    {
        if (File.Exists(folder))
        {
            throw new CommandException($"{folder} is a file, and --out must be a folder.");
        }

        foreach (var (name, text) in day.ToFiles())
        {
            var path = Path.Combine(folder, name);
            if (!File.Exists(path) || File.ReadAllText(path) == text)
            {
                continue;
            }

            if (Paths.Real(path) == Paths.Real(source))
            {
                throw new CommandException($"The day would be written over its source, {path}. Choose another --out.");
            }

            if (!mayReplace)
            {
                throw new CommandException($"{path} exists and differs. Choose another --out, or add --force.");
            }
        }
    }

    private static void RequireValid(string path, Invocation call)
    {
        var errors = DayReader.Read(path).Errors;
        call.Tell("error", errors);
        if (errors.Count > 0)
        {
            throw new CommandException($"{path} was written, but cannot run until the errors above are mended.");
        }
    }

    private List<(string Folder, DayDraft Day)> Import(Invocation call)
    {
        var (format, source, folder) = (call.Get(_format), call.Get(_source), call.Get(_out)!);
        var (date, count) = (ReadDate(call), call.Get(_days));
        try
        {
            if (format == RtsGmlc)
            {
                var first = date ?? throw new CommandException($"{RtsGmlc} needs --date, such as --date 2020-07-15.");
                var importer = new RtsGmlcImporter(source, call.Get(_lookAhead) ?? 0);
                var days = new List<(string, DayDraft)>();
                for (var each = first; days.Count < (count ?? 1); each = each.AddDays(1))
                {
                    days.Add((count is null ? folder : Path.Combine(folder, $"{each:O}"), importer.Import(each)));
                }

                return days;
            }

            if (Array.Find([_days, _lookAhead], option => call.Get(option) is not null) is { } given)
            {
                throw new CommandException($"{given.Name} is for {RtsGmlc} alone: a {format} file holds one day.");
            }

            var day = FileImporters[format](source);
            day.Set("date", date?.ToString("O"));
            return [(folder, day)];
        }
        catch (ImportException error)
        {
            throw new CommandException(error.Message);
        }
    }

    private DateOnly? ReadDate(Invocation call) => call.Get(_date) switch
    {
        null => null,
        var text when DateOnly.TryParseExact(text, "yyyy-M-d", out var date) => date,
        var text => throw new CommandException($"--date must be a date such as 2020-07-15, not '{text}'."),
    };
}
