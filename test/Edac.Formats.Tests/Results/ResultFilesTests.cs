using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;
using Edac.Market;

namespace Edac.Formats.Tests;

public sealed class ResultFilesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SetUp]
    public void WriteSample()
    {
        Directory.Delete(_folder.Root, recursive: true);
        ResultsWriter.Write(SampleResults.With(), _folder.Root);
    }

    [TestCase("schedules.csv", "hour,resource,type,committed,start,energy_mw,ramp_up_mw,reserve_10s_mw,"
        + "reserve_10n_mw,reserve_30r_mw,charge_mw,stored_mwh,price\n1,G1,export,1,0,13,2,3,4,5,6,7,8\n")]
    [TestCase("pass2/prices.csv", "hour,bus,lmp,energy,loss,congestion,marginal_loss,reserve_10s,reserve_10n,"
        + "reserve_30r\n1,G1,30,25,2,3,0.080001,6,5,4\n1,OFF,,,,,,,,\n")]
    [TestCase("pass1/violations.csv", "hour,kind,name,contingency,mw,cost,facility\n"
        + "1,contingency,G1,L2,2,3,interface\n2,reserve_10s,,,4,5,\n")]
    [TestCase("constraints.csv", "hour,kind,name,contingency,sense,value_mw,limit_mw,shadow_price,facility,rent\n"
        + "1,transmission,G1,,min,-99,-100,7,branch,8\n")]
    [TestCase("skipped_contingencies.csv",
        "hour,contingency,reason\n,G1,it splits the network\n2,L2,\"out, already\"\n")]
    [TestCase("adjustments.csv", "resource,hour,limit,given,used\nG1,2,daily_energy_mwh,100,120.5\n")]
    [TestCase("final_state.csv", "resource,hours_on,hours_off,mw,stored_mwh\nG1,3,0,50.25,\nBAT,,,7,8\n")]
    [TestCase("link_flows.csv", "hour,link,mw,loss_mw,rent\n1,G1,-2,3,4\n")]
    [TestCase("zone_prices.csv", "hour,zone,lmp,energy,loss,congestion,demand_mw\n1,G1,30,25,2,3,100\n")]
    [TestCase("hull/settlement.csv", "resource,type,energy_mwh,energy_revenue,reserve_revenue,offered_cost,make_whole,"
        + "lost_opportunity\nG1,generator,7,8,9,10,11,\n")]
    public void AFileHasExactlyTheseBytes(string file, string text) =>
        Assert.That(File.ReadAllBytes(_folder.PathOf(file)), Is.EqualTo(Encoding.UTF8.GetBytes(text)));

    [Test]
    public void ResultsReadBackAsTheyWere(
        [Values("G1", "=1+1", "-5", "+x", "@a", "'=q", "'a", "#1", "// a", "a,b", "a;b", "a\"b", "\"", "007", "=\"7\"",
            "<b>é</b>", "$(x)", "1,5", "hour", "resource")] string id)
    {
        var results = SampleResults.With(id);
        ResultsWriter.Write(results, _folder.Root);

        Assert.That(Json(ResultsReader.Read(_folder.Root)), Is.EqualTo(Json(results)));
        Assert.That(ResultText.Read(_folder.Root)
            .Tables["final_state.csv"].Rows[0], Is.EqualTo([id, "3", "0", "50.25", ""]));
    }

    [Test]
    public void NoIdBeginsAsAFormulaDoes([Values("=1+1", "-2+3", "+x", "@SUM(A1)")] string id)
    {
        ResultsWriter.Write(SampleResults.With(id), _folder.Root);

        Assert.That(File.ReadAllLines(_folder.PathOf("final_state.csv"))[1], Does.StartWith($"'{id},"));
    }

    [Test]
    public void ARunThatEndsEarlyHasNoScheduleOfRecord()
    {
        var folder = _folder.PathOf("early");
        ResultsWriter.Write(SampleResults.With(passes: 1), folder);

        Assert.That(Directory.GetFileSystemEntries(folder).Select(Path.GetFileName), Is.EquivalentTo([
            "pass1", "summary.json", "skipped_contingencies.csv", "adjustments.csv", "initial_state.csv",
            "final_state.csv",
        ]));
        Assert.That(Json(ResultsReader.Read(folder)), Is.EqualTo(Json(SampleResults.With(passes: 1))));
    }

    [Test]
    public void EveryWrittenFileIsKnownAsOurOwnAndNoOther()
    {
        var written = Directory.GetFileSystemEntries(_folder.Root, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(_folder.Root, path));

        Assert.That(written.Where(path => !ResultFiles.IsOwn(path)), Is.Empty);
        string[] others = ["day.json", "offers.csv", "pass3", "pass1/summary.json", "pass1/notes.txt", "x/prices.csv"];
        Assert.That(others.Where(ResultFiles.IsOwn), Is.Empty);
    }

    [TestCase(0.0, "0")]
    [TestCase(-0.00004, "0")]
    [TestCase(-0.00006, "-0.0001")]
    [TestCase(99.99996, "100")]
    [TestCase(1200.0, "1200")]
    [TestCase(0.05, "0.05")]
    [TestCase(-1e20, "-100000000000000000000")]
    public void ANumberIsPlainAndShort(double number, string text) =>
        Assert.That(DecimalText.Of(number, 4), Is.EqualTo(text));

    [Test]
    public void ANumberIsWrittenAsDecimalArithmeticWouldWriteIt() =>
        Gen.Select(Gen.Long[-999_999_999_999, 999_999_999_999], Gen.Int[0, 10]).Sample(
            (digits, decimals) =>
            {
                var exact = digits / (decimal)Math.Pow(10, decimals);
                return DecimalText.Of((double)exact, decimals) == exact.ToString("0.##########");
            },
            seed: "0N0XIzNsQ0O2",
            iter: 5000,
            threads: 1);

    [Test]
    public void ANumberIsReadAsTheFrameworkReadsIt() => Gen.String[Gen.Char["00123456789123456789.-e"], 0, 19].Sample(
        text => NumberText.ParsePlain(text)?.ToString("R")
            == (double.TryParse(text, NumberStyles.Float, null, out var x) && double.IsFinite(x) ? $"{x:R}" : null),
        seed: "0N0XIzNsQ0O2",
        iter: 20_000,
        threads: 1);

    /// <summary>The first row is as edac wrote it, so the quick reader has begun before it meets the second.</summary>
    [TestCase("2,\"G2\",1,0")]
    [TestCase(" 2 , G2 ,1.0e0, 0\r")]
    [TestCase("\n2,G2,1,0,,")]
    [TestCase("#,a,note,here\n2,G2\u200B,1,0")]
    [TestCase(",,,\n2,G2,1,0")]
    public void ARowAddedByHandIsReadOnce(string added)
    {
        _folder.Write("voltages.csv", $"hour,bus,vm_pu,va_deg\n1,G1,1.02,-3\n{added}\n");

        Assert.That(
            ResultsReader.Read(_folder.Root).Passes[2].Voltages,
            Is.EqualTo([new VoltageRow(1, "G1", 1.02, -3), new VoltageRow(2, "G2", 1, 0)]));
    }

    [Test]
    public void NotANumberIsNeverWritten()
    {
        var results = SampleResults.With() with { FinalState = [new("G1", 1, 0, double.NaN)] };

        Assert.Throws<NotFiniteNumberException>(() => ResultsWriter.Write(results, _folder.Root));
    }

    [Test]
    public void DamageInSeveralFilesIsToldAtOnce()
    {
        Replace("schedules.csv", ",13,", ",lots,");
        Replace("pass1/prices.csv", "lmp", "price");
        Replace("voltages.csv", ",-3\n", "");
        File.Delete(_folder.PathOf("flows.csv"));

        var problems = Assert.Throws<BadResultsException>(() => ResultsReader.Read(_folder.Root))!.Problems;

        Assert.That(
            problems.Select(problem => (Path.GetFileName(problem.File), problem.Row, problem.Column)), Is.EquivalentTo(
            new (string, int?, string?)[]
            {
                ("schedules.csv", 2, "energy_mw"), ("prices.csv", 1, "lmp"), ("voltages.csv", 2, null),
                ("flows.csv", null, null),
            }));
    }

    [TestCase("\"format\": 1", "\"format\": 2", "format: these are not results of format 1")]
    [TestCase("\"limit\"", "\"done\"", "status: it must be one of optimal, limit")]
    [TestCase("\"objective\": 102", "\"objective\": \"102\"", "passes[1].objective: it must be a number")]
    [TestCase("\"pass\": 2", "\"pass\": 3", "passes: it must be the finished passes")]
    [TestCase("\"passes\": [", "\"passes\": ", "not valid JSON at line")]
    public void ABadSummaryIsRefusedWithItsKey(string old, string replacement, string message)
    {
        Replace("summary.json", old, replacement);

        Assert.That(() => ResultsReader.ReadState(_folder.Root),
            Throws.TypeOf<BadResultsException>().With.Message.Contains(message));
    }

    [Test]
    public void AFileThatASpreadsheetSavedAgainReadsTheSame()
    {
        File.WriteAllText(
            _folder.PathOf("voltages.csv"), "Bus;Hour;VA deg;vm_pu\r\nG1;1;-3;1,02\r\n", Encoding.Unicode);

        Assert.That(ResultsReader.Read(_folder.Root)
            .Passes[2].Voltages, Is.EqualTo([new VoltageRow(1, "G1", 1.02, -3)]));
    }

    private static string Json(DayResults results) => JsonSerializer.Serialize(results);

    private void Replace(string file, string old, string replacement)
    {
        var text = File.ReadAllText(_folder.PathOf(file));
        Assert.That(text, Does.Contain(old));
        _folder.Write(file, text.Replace(old, replacement));
    }
}
