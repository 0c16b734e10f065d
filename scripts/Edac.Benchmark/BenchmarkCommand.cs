using System.CommandLine;
using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Edac.Benchmark;

internal sealed class BenchmarkCommand : RootCommand
{
    private readonly Argument<string[]> _names = new("ROW")
    {
        Description = "Rows to run, by name or by its beginning, such as pglib-ca. [default: all]",
    };

    private readonly Option<string[]> _skip = new("--skip")
    {
        HelpName = "ROW",
        Description = "A row to leave out, named likewise. May be given more than once.",
    };

    private readonly Option<bool> _list = new("--list") { Description = "Print the rows' names, and run nothing." };

    private readonly Option<string?> _edac = new("--edac")
    {
        Description = "The edac to time. [default: one published from this checkout]",
    };

    private readonly Option<string?> _release = new("--release")
    {
        HelpName = "EDAC",
        Description = "The executable of an earlier release, to run beside this one; without it that is left out.",
    };

    private readonly Option<string?> _rivals = new("--rivals")
    {
        HelpName = "LIST",
        Description = "Which to run, with commas: release, plain, egret; or none. [default: all that are given]",
    };

    private readonly Option<double?> _cap = new("--cap")
    {
        HelpName = "SECONDS",
        Description = "The most for one run: edac gets it as --time-limit, and a rival is stopped at it.",
    };

    private readonly Option<string> _shared = new("--shared")
    {
        Description = "The folder that holds days/, data/pglib-uc/ and data/ucjl-scuc/.",
        DefaultValueFactory = _ => "../shared",
    };

    private readonly Option<string?> _work = new("--work")
    {
        Description = "Where to keep the days, results and logs. [default: a new temporary folder]",
    };

    private readonly Option<double?> _plainMultiple = new("--stop-plain-at")
    {
        HelpName = "MULTIPLE",
        Description = "Stop --strategy plain at this multiple of the fast time. [default: at the day's time limit]",
    };

    private readonly Option<double?> _releaseMultiple = new("--stop-release-at")
    {
        HelpName = "MULTIPLE",
        Description = "The same for the earlier release.",
    };

    private readonly Option<string?> _egretDriver = new("--egret")
    {
        HelpName = "DRIVER",
        Description = "A Python script that times Egret; without it Egret is left out. It inherits PYTHONPATH and "
            + "HIGHS_LIB, is given INSTANCE GAP SECONDS, and prints a JSON line of status, objective, bound and gap.",
    };

    private readonly Option<string> _python = new("--python")
    {
        Description = "The Python that has Egret.",
        DefaultValueFactory = _ => "python3",
    };

    public BenchmarkCommand()
        : base("Times whole processes one after another, and prints Markdown. Run it from the checkout's root.")
    {
        Add(_names);
        Array.ForEach<Option>(
            [
                _skip, _list, _edac, _release, _rivals, _cap, _shared, _work, _plainMultiple, _releaseMultiple,
                _egretDriver, _python,
            ],
            Add);
        SetAction(parsed =>
        {
            var streams = parsed.InvocationConfiguration;
            try
            {
                return Run(parsed, streams.Output, streams.Error);
            }
            catch (Exception error)
                when (error is BenchmarkException or IOException or InvalidDataException or Win32Exception)
            {
                streams.Error.WriteLine($"error: {error.Message}");
                return 2;
            }
        });
    }

    private static string Publish(string work)
    {
        var folder = Path.Combine(work, "edac");
        var log = Path.Combine(work, "publish.log");
        string[] arguments = ["publish", "src/Edac.Cli", "-c", "Release", "-o", folder, "--disable-build-servers"];
        return TimedProcess.Run("dotnet", arguments, log).ExitCode == 0
            ? Path.Combine(folder, OperatingSystem.IsWindows() ? "edac.exe" : "edac")
            : throw new BenchmarkException($"edac could not be published; see {log}");
    }

    private static Rival[] RivalsNamed(string? list) => list switch
    {
        null => Enum.GetValues<Rival>(),
        "none" => [],
        _ => Array.ConvertAll(list.Split(','), name => name switch
        {
            "release" => Rival.Release,
            "plain" => Rival.Plain,
            "egret" => Rival.Egret,
            _ => throw new BenchmarkException($"--rivals takes release, plain and egret, or none; not '{name}'."),
        }),
    };

    private static double? Positive(ParseResult parsed, Option<double?> option) => parsed.GetValue(option) switch
    {
        <= 0 or double.NaN or double.PositiveInfinity =>
            throw new BenchmarkException($"{option.Name} must be a number above 0."),
        var value => value,
    };

    /// <returns>1 where a result is wrong or absent. A missed target is reported, and is no error.</returns>
    private int Run(ParseResult parsed, TextWriter output, TextWriter progress)
    {
        var all = Rows.All(parsed.GetRequiredValue(_shared));
        var rows = Rows.Choose(all, parsed.GetValue(_names) ?? [], parsed.GetValue(_skip) ?? []);
        if (parsed.GetValue(_list))
        {
            rows.ForEach(row => output.WriteLine(row.Name));
            return 0;
        }

        var inputs =
            rows.Select(row => row.Source).Append(parsed.GetValue(_egretDriver)).Append(parsed.GetValue(_release))
            .OfType<string>();
        if (inputs.FirstOrDefault(path => !File.Exists(path)) is { } absent)
        {
            throw new BenchmarkException($"{absent} is absent. Run from the checkout's root, and see --shared.");
        }

        var bench = Prepare(parsed, output, progress);
        output.WriteLine(Table.Header);
        var results = new List<RowResult>();
        foreach (var result in rows.SelectMany(bench.Run))
        {
            results.Add(result);
            output.WriteLine(Table.Line(result));
            output.Flush();
        }

        output.WriteLine();
        Verdicts.Lines(all, results).ToList().ForEach(output.WriteLine);
        var faults = results.SelectMany(result => result.Faults.Select(fault => $"error: {result.Row.Name}: {fault}"))
            .Distinct().ToList();
        faults.ForEach(progress.WriteLine);
        return faults.Count > 0 ? 1 : 0;
    }

    private Bench Prepare(ParseResult parsed, TextWriter output, TextWriter progress)
    {
        var (rivals, capS) = (RivalsNamed(parsed.GetValue(_rivals)), Positive(parsed, _cap));
        var multiples = new Dictionary<Rival, double?>
        {
            [Rival.Plain] = Positive(parsed, _plainMultiple),
            [Rival.Release] = Positive(parsed, _releaseMultiple),
        };
        var work = parsed.GetValue(_work) is { } given
            ? Directory.CreateDirectory(given).FullName
            : Directory.CreateTempSubdirectory("edac-benchmark-").FullName;
        progress.WriteLine($"Days, results and logs go to {work}");
        var edac = new EdacRunner(parsed.GetValue(_edac) ?? Publish(work), work);
        var release = parsed.GetValue(_release) is { } earlier ? new EdacRunner(earlier, work, verifies: false) : null;
        var beside = release is null ? "" : $"; beside {release.Version()}";
        output.WriteLine(
            $"{edac.Version()}{beside}; {Environment.ProcessorCount} cores, {RuntimeInformation.RuntimeIdentifier}\n");
        return new Bench(edac, work)
        {
            Release = release,
            Egret = parsed.GetValue(_egretDriver) is { } driver
                ? new(parsed.GetRequiredValue(_python), driver, work)
                : null,
            Rivals = rivals,
            StopMultiples = multiples,
            CapS = capS,
        };
    }
}
