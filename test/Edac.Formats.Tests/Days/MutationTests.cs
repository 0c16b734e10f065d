using System.Text;
using System.Text.RegularExpressions;
using Edac.Market;

namespace Edac.Formats.Tests;

/// <summary>Damages files at random, from a seed. A reader must refuse them or read them, and never crash.</summary>
public partial class MutationTests
{
    private static readonly string[] Values =
    [
        "", "0", "-1", "1", "2", "168", "1e9", "1e-320", "1e999", "NaN", "null", "true", "[]", "{}", "\"\"", "\"x\"",
        "\"A\"", "\"CC\"", "\"IN\"", "CC", "MILL", "\"\\ud800\"", "\"\\u0000\"", "\"", ",", ";", "\n", "#", "1,5", "(",
        "$",
    ];

    [Test]
    public void NoDamageToADayCrashesItsReader()
    {
        using var folder = new TempFolder();
        var files = Directory.GetFiles(Checkout.PathOf("test/Edac.Formats.Tests/Stored/format-1")).Order()
            .Select(path => folder.Write(Path.GetFileName(path), File.ReadAllText(path))).ToList();

        var outcomes = Mutate([.. files, files[0], files[0]], 1500, () => IsSound(DayReader.Read(folder.Root)));

        Assert.That(outcomes, Has.Some.True.And.Some.False);
    }

    [Test]
    public void NoDamageToAWhatIfDayOrItsBaseCrashesTheirReader()
    {
        using var folder = new TempFolder();
        var files = Directory.GetFiles(Checkout.PathOf("test/Edac.Formats.Tests/Stored/what-if")).Order()
            .Select(path => folder.Write(Path.GetFileName(path), File.ReadAllText(path))).ToList();
        Assert.That(DayReader.Read(folder.Root).Errors, Is.Empty);

        var outcomes = Mutate([.. files, files[0], files[1]], 1500, () => IsSound(DayReader.Read(folder.Root)));

        Assert.That(outcomes, Has.Some.True.And.Some.False);
    }

    [Test]
    public void NoDamageToAWorkbookCrashesItsReader()
    {
        using var folder = new TempFolder();
        var day = folder.Write("day.json", """{ "demand": "day.xlsx" }""");
        File.WriteAllBytes(folder.PathOf("day.xlsx"), Xlsx.Of(("Demand", [["hour", "average_mw"], [null, 5]])));

        Assert.That(Mutate([folder.PathOf("day.xlsx")], 300, () => IsSound(DayReader.Read(day))), Has.Some.False);
    }

    [Test]
    public void NoDamageToResultsCrashesTheirReaders()
    {
        using var folder = new TempFolder();
        ResultsWriter.Write(SampleResults.With(passes: 1), folder.Root);
        var files = Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories).Order();

        var outcomes = Mutate(
            [.. files, .. Enumerable.Repeat(folder.PathOf("summary.json"), 8)],
            300,
            () => Opens(() => ResultsReader.Read(folder.Root)) & Opens(() => ResultText.Read(folder.Root)));

        Assert.That(outcomes, Has.Some.True.And.Some.False);
    }

    private static bool Opens(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (BadResultsException bad)
        {
            Assert.That(bad.Problems, Is.Not.Empty);
            return false;
        }
    }

    private static bool IsSound(DayReadResult read)
    {
        Assert.That(read.Day is null, Is.EqualTo(read.Errors.Count > 0));
        Assert.That(read.Day?.Values() ?? "", Does.Not.Contain(":\"NaN\""));
        foreach (var hour in read.Day?.Hours ?? (IReadOnlyList<SystemHour>)[])
        {
            Assert.That(hour.Buses.Sum(bus => bus.LoadShare), Is.EqualTo(1).Within(1e-6));
        }

        return read.Day is not null;
    }

    private static List<bool> Mutate(List<string> files, int rounds, Func<bool> read)
    {
        var random = new Random(20260706);
        var outcomes = new List<bool>();
        for (var round = 0; round < rounds; round++)
        {
            var path = files[random.Next(files.Count)];
            var whole = File.ReadAllBytes(path);
            var damaged = Encoding.Latin1.GetString(whole);
            for (var blows = random.Next(1, 4); blows > 0 && damaged.Length > 0; blows--)
            {
                damaged = Damage(damaged, random);
            }

            File.WriteAllBytes(path, Encoding.Latin1.GetBytes(damaged));
            Assert.DoesNotThrow(() => outcomes.Add(read()), $"{Path.GetFileName(path)}:\n{damaged}");
            File.WriteAllBytes(path, whole);
        }

        return outcomes;
    }

    /// <summary>
    /// Most blows replace a whole value, so that the file still parses and the rules behind it are reached.
    /// </summary>
    private static string Damage(string text, Random random)
    {
        var at = random.Next(text.Length);
        var token = Token().Match(text, Math.Max(0, text.LastIndexOfAny([',', '\n'], at)));
        var other = Token().Match(text, text.LastIndexOf('\n', random.Next(text.Length)) + 1);
        var line =
            (text.LastIndexOf('\n', at) + 1)..(text.IndexOf('\n', at) is >= 0 and var end ? end + 1 : text.Length);
        return random.Next(12) switch
        {
            0 => text[..at],
            1 => text.Remove(at, 1).Insert(at, $"{(char)random.Next(256)}"),
            2 => text[..line.Start] + text[line.End..],
            3 => text[..line.End] + text[line.Start..],
            4 or 5 => text.Remove(token.Index, token.Length).Insert(token.Index, other.Value),
            _ => text.Remove(token.Index, token.Length).Insert(token.Index, Values[random.Next(Values.Length)]),
        };
    }

    [GeneratedRegex(@"(?<=: )(""[^""]*""|[-\w.]+)|(?<=^|,)[-\w.]+(?=,|$)", RegexOptions.Multiline)]
    private static partial Regex Token();
}
