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

    private readonly Option<bool> _list = new("--list") { Description = "Print the rows' names, and run nothing." };

    private readonly Option<string?> _edac = new("--edac")
    {
        Description = "The edac to time. [default: one published from this checkout]",
    };

    private readonly Option<string> _shared = new("--shared")
    {
        Description = "The folder that holds days/ and data/pglib-uc/.",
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
        foreach (var option in (Option[])[_list, _edac, _shared, _work, _plainMultiple, _egretDriver, _python])
        {
            Add(option);
        }

        SetAction(parsed =>
        {
            var streams = parsed.InvocationConfiguration;
            try
            {
                return Run(parsed, streams.Output, streams.Error);
            }
            catch (Exception error) when (error is BenchmarkException or IOException or Win32Exception)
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

    /// <returns>1 where a result is wrong or absent. A missed target is reported, and is no error.</returns>
    private int Run(ParseResult parsed, TextWriter output, TextWriter progress)
    {
        var rows = Rows.Choose(Rows.All(parsed.GetRequiredValue(_shared)), parsed.GetValue(_names) ?? []);
        if (parsed.GetValue(_list))
        {
            rows.ForEach(row => output.WriteLine(row.Name));
            return 0;
        }

        var driver = parsed.GetValue(_egretDriver);
        var inputs = rows.Select(row => row.Source).Append(driver).OfType<string>();
        if (inputs.FirstOrDefault(path => !File.Exists(path)) is { } absent)
        {
            throw new BenchmarkException($"{absent} is absent. Run from the checkout's root, and see --shared.");
        }

        if (parsed.GetValue(_plainMultiple) is { } multiple && !(multiple is > 0 and <= 1000))
        {
            throw new BenchmarkException("--stop-plain-at must be above 0, and at most 1000.");
        }

        var work = parsed.GetValue(_work) is { } given
            ? Directory.CreateDirectory(given).FullName
            : Directory.CreateTempSubdirectory("edac-benchmark-").FullName;
        progress.WriteLine($"Days, results and logs go to {work}");
        var edac = new EdacRunner(parsed.GetValue(_edac) ?? Publish(work), work);
        var egret = driver is null ? null : new EgretRunner(parsed.GetRequiredValue(_python), driver, work);
        var bench = new Bench(edac, egret, parsed.GetValue(_plainMultiple), work);
        var machine = $"{Environment.ProcessorCount} cores, {RuntimeInformation.RuntimeIdentifier}";
        output.WriteLine($"{edac.Version()}; {machine}\n");
        output.WriteLine(Table.Header);
        var results = new List<RowResult>();
        foreach (var row in rows)
        {
            results.Add(bench.Run(row));
            Table.Lines(results[^1]).ToList().ForEach(output.WriteLine);
            output.Flush();
        }

        output.WriteLine();
        Table.Verdicts(results).ToList().ForEach(output.WriteLine);
        return results.Exists(result => result.Faults.Any()) ? 1 : 0;
    }
}
