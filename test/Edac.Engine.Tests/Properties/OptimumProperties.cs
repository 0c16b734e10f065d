using System.Text.Json;
using System.Text.Json.Nodes;
using Edac.Audit.Verify;
using Edac.Market;

namespace Edac.Engine.Tests.Properties;

/// <summary>Pass 1's optimum, reached in more than one way.</summary>
public sealed class OptimumProperties
{
    private static readonly string[] WordColumns = ["kind", "product", "direction"];

    [Test]
    public void TheCostIsTheLeastOverEveryCommitment() => PropertyRun.Check(
        share: 0.1,
        seed => RandomDay.Create(seed, DaySize.Tiny, isExact: true),
        (sheet, _) =>
        {
            var day = sheet.ToDay();
            var found = Pass1(day);
            var leastCost = Commitments(day).Select(commitment => Pass1(commitment, Strategy.Plain))
                .Where(tried => IsFeasible(day, found, tried))
                .Select(tried => tried.Passes[0].Objective).DefaultIfEmpty(double.NaN).Min();
            RequireSame(found.Passes[0].Objective, leastCost, "enumeration");
            return true;
        });

    [Test]
    public void NamesAndRowOrderDoNotChangeTheOptimum() => PropertyRun.Check(
        share: 0.14,
        seed => RandomDay.Create(seed, DaySize.Small, isExact: true),
        (sheet, seed) =>
        {
            var disguised = Disguise(sheet, new Dice(seed));
            RequireSame(
                Pass1(sheet.ToDay()).Passes[0].Objective, Pass1(disguised.ToDay()).Passes[0].Objective, "names");
            return true;
        });

    [Test]
    public void TheFastSearchAgreesWithThePlainModel() => PropertyRun.Check(
        share: 0.2,
        seed => RandomDay.Create(seed, seed % 8 == 0 ? DaySize.Large : RandomDay.SizeOf(seed), isExact: true),
        (sheet, _) =>
        {
            var day = sheet.ToDay();
            var run = Pass1(day);
            var fast = run.Passes[0];
            var tighter = day.Settings with { Gap = day.Settings.Gap / 4 };
            var plain = Pass1(day with { Settings = tighter }, Strategy.Plain).Passes[0];
            var figures =
                $"fast {fast.Bound} to {fast.Objective} (gap {fast.Gap}), plain {plain.Bound} to {plain.Objective}";
            var slack = Allowance(plain.Objective);
            PropertyException.Unless(!(fast.Bound > plain.Objective + slack), "false bound", figures);
            PropertyException.Unless(!(fast.Objective < plain.Bound - slack), "cost below the optimum", figures);
            var isProven = fast.Gap <= day.Settings.Gap + 1e-6 || fast.Objective - fast.Bound <= slack;
            PropertyException.Unless(isProven || run.Status == RunStatus.Limit, "gap not met", figures);
            return true;
        });

    [Test]
    public void NoScheduleLiesBelowTheOtherStrategysBound() => PropertyRun.Check(
        share: 0.3,
        seed => RandomDay.Create(seed, DaySize.Small, isExact: false),
        (sheet, _) =>
        {
            var day = sheet.ToDay();
            var (fast, plain) = (Pass1(day).Passes[0], Pass1(day, Strategy.Plain).Passes[0]);
            var figures = $"fast {fast.Bound} to {fast.Objective}, plain {plain.Bound} to {plain.Objective}";
            foreach (var (own, other) in new[] { (fast, plain), (plain, fast) })
            {
                // A schedule may use a part of the gap to leave a mismatch within the rulings' tolerance.
                var slack =
                    0.02 + ((1e-6 + (day.Settings.Gap / 4)) * (Math.Abs(other.Objective) + other.ViolationCost));
                PropertyException.Unless(
                    other.StoppedBy is not null || !(other.Objective < own.Bound - slack),
                    $"false {own.BoundKind} bound under {day.Settings.PowerFlow}",
                    figures);
            }

            return true;
        });

    private static DayResults Pass1(Day day, Strategy strategy = Strategy.Fast) =>
        DayAheadEngine.Run(day, CheckedRun.Pass1(strategy));

    private static double Allowance(double cost) => 0.02 + (1e-7 * Math.Abs(cost));

    private static void RequireSame(double cost, double otherCost, string way) => PropertyException.Unless(
        Math.Abs(cost - otherCost) <= Allowance(cost), way, $"Pass 1 costs {cost}, but {otherCost} by {way}");

    private static IEnumerable<Day> Commitments(Day day)
    {
        var choices = day.Generators.Where(unit => !unit.IsAlwaysCommitted)
            .SelectMany(unit => Enumerable.Range(0, day.HourCount)
                .Where(hour => unit.CapMw(hour) > 0 && unit.CapMw(hour) >= unit.Hours[hour].MinLoadingMw)
                .Where(hour => !IsForcedOn(unit.Hours[hour]))
                .Select(hour => (unit.Id, hour)))
            .ToList();
        return Enumerable.Range(0, 1 << choices.Count).Select(bits => day.WithCommitment((unit, hour) =>
            choices.IndexOf((unit.Id, hour)) is >= 0 and var bit
                ? (bits & (1 << bit)) != 0
                : IsForcedOn(unit.Hours[hour]) && unit.CapMw(hour) > 0));

        static bool IsForcedOn(GeneratorHour given) => given.MustRun || given.Regulating || given.MinMw > 0;
    }

    /// <summary>Forcing a commitment makes limits give way, so the audit judges it by the day's own limits.</summary>
    private static bool IsFeasible(Day day, DayResults found, DayResults tried) =>
        Verifier.Verify(day, tried with { Adjustments = found.Adjustments }, threads: 1).Findings
            .All(finding => finding.Rule.Name is "against-price" or "adjustment");

    /// <summary>Every table shuffled, and every id replaced by one that sorts elsewhere.</summary>
    private static DaySheet Disguise(DaySheet original, Dice dice)
    {
        var sheet = original.Copy();
        var names = new Dictionary<string, string>();
        sheet.Json["reference_bus"] = Rename(sheet.Json["reference_bus"]!);
        foreach (var table in sheet.Tables)
        {
            var rows = dice.Shuffled(table.OfType<JsonObject>());
            table.Clear();
            foreach (var row in rows)
            {
                var ids = row.Where(cell => cell.Value!.GetValueKind() == JsonValueKind.String)
                    .Select(cell => cell.Key);
                ids.Except(WordColumns).ToList().ForEach(column => row[column] = Rename(row[column]!));
                table.Add(row);
            }
        }

        return sheet;

        string Rename(JsonNode id)
        {
            names.TryAdd(id.ToString(), $"n{dice.Whole(100, 999)} {names.Count}");
            return names[id.ToString()];
        }
    }
}
