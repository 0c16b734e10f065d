using Edac.Audit.Verify;
using Edac.Engine;
using Edac.Formats;
using Edac.Market;

namespace Edac.Audit.Tests.Verify;

/// <summary>
/// The right results of a doctored day, offered as those of <c>two-buses.json</c>. All their totals agree, so each is
/// held to the one rule that tells it from the truth.
/// </summary>
public sealed class ForgeryTests
{
    private const double LeastCost = (20 * (50 + 100 + 60)) + (40 * 40) + 500;

    private static readonly Day Day =
        DayReader.Read(Checkout.PathOf("test/Edac.Audit.Tests/Verify/two-buses.json")).Day!;

    private static readonly Day Ac = Under(PowerFlowKind.Ac, LossMode.Computed);

    [Test]
    public void TheTruthPassesWithItsGapProven()
    {
        var audit = Verifier.Verify(Day, Run(Day));

        Assert.That(audit.Findings.Concat(audit.Warnings), Is.Empty);
        Assert.That(audit.NotProven, Is.Empty);
        Assert.That(audit.Gaps.Single().Bound, Is.EqualTo(LeastCost).Within(0.05));
    }

    [Test]
    public void HydroEnergyMovedToACheapHour()
    {
        var finding = Only(Day, Run(InHour2("HYDRO", maxMw: 0)), Rule.AgainstPrice).Single();

        Assert.That((finding.Subject, finding.Hour), Is.EqualTo(("HYDRO", 2)));
        Assert.That(finding.Amount, Is.EqualTo(30 * (500 - 20)).Within(0.5));
    }

    [Test]
    public void AUnitIdlingAtTheEdgeOfARampRange()
    {
        var finding = Only(Day, Run(InHour2("RANGED", maxMw: 20)), Rule.AgainstPrice).Single();

        Assert.That((finding.Subject, finding.Hour), Is.EqualTo(("RANGED", 2)));
        Assert.That(finding.Amount, Is.EqualTo(20 * (500 - 40)).Within(0.5));
    }

    [TestCase("DEAR", true)]
    [TestCase("CHEAP", false)]
    public void ACommitmentTenTimesDearerThanTheOptimum(string unit, bool isOn)
    {
        var run = Run(With(unit, (own, _) => isOn ? own with { MustRun = true } : own with { MaxMw = 0 }));
        var audit = Verifier.Verify(Day, run);

        Assert.That(run.Passes[0].Objective, Is.GreaterThan(10 * LeastCost));
        Assert.That(audit.Warnings.Select(each => (each.Rule, each.Subject)), Is.EqualTo([(Rule.ProvenGap, unit)]));
        Assert.That(audit.Gaps.Single().Bound, Is.AtMost(LeastCost + 0.05));
        Assert.That(audit.ToText(1), Does.Contain("the run claims a gap of 0%, and the audit proves a gap of"));
    }

    [Test]
    public void AGapOrAStatusThatTheBoundDoesNotGive([Values] bool isGapTrue)
    {
        var run = Run(Day).InPass(1, pass => pass with { Bound = 0.9 * LeastCost, Gap = isGapTrue ? 0.1 : 0 });

        Assert.That(
            Verifier.Verify(Day, run).Findings.Select(finding => finding.Rule),
            Is.EquivalentTo(isGapTrue ? [Rule.Status] : new[] { Rule.Status, Rule.Gap }));
    }

    [Test]
    public void AnAdjustmentThatNothingMadeNecessary()
    {
        var more = Day.Generators.Select(unit => unit.Id == "HYDRO" ? unit with { DailyEnergyMwh = 25 } : unit);
        var run = Run(Day with { Generators = [.. more] });

        Only(Day, run with { Adjustments = [new("HYDRO", 1, AdjustedLimit.DailyEnergyMwh, 20, 25)] }, Rule.Adjustment);
    }

    [Test]
    public void AFallBackToDcWhereAcConverges()
    {
        var run = Run(Under(PowerFlowKind.Dc, LossMode.Computed)) with { Settings = Ac.Settings };

        Assert.That(
            Only(Day, run.InPass(1, pass => pass with { BoundKind = BoundKind.Local }), Rule.PowerFlow)
                .Select(finding => finding.Message),
            Has.Exactly(3).EqualTo("it fell back to DC, but its AC power flow converges"));
    }

    [Test]
    public void AShadowPriceOnALimitWithRoomUnderAc()
    {
        var findings = Verifier.Verify(Ac, Reloaded(Run(Rated(Ac, 80)), 80 / 160.0)).Findings;

        var room = findings.Single(each => each.Message.StartsWith("the room left", StringComparison.Ordinal));
        Assert.That((room.Rule, room.Subject, room.Hour), Is.EqualTo((Rule.ShadowPrice, "AB", 2)));
        Assert.That(room.Amount, Is.EqualTo(160 - 80).Within(0.5));
    }

    /// <summary>B's true factor is about 2·r·flow: 0.02 to 0.04.</summary>
    [Test]
    public void WrongLossFactorsUnderAc()
    {
        var truth = Run(Ac).Passes[0];
        var given = Under(PowerFlowKind.Ac, LossMode.Fixed);
        var hours = given.Hours.Select((hour, at) => hour with { LossAdjustmentMw = -truth.Balance[at].LossesMw });
        var run = Run(given with { Hours = [.. hours] }) with { Settings = Ac.Settings };

        Assert.That(Only(Day, run, Rule.LossFactors).Select(each => each.Amount), Has.Exactly(3).InRange(0.015, 0.05));
    }

    /// <summary>At a rating of 80, hour 2's 100 MW are 20 too many.</summary>
    [TestCase(null, "transmission")]
    [TestCase(5, "unresolved")]
    [TestCase(20, null)]
    public void AnOverloadUnderStatusLimitPassesOnlyWhereItIsOwnedUpTo(double? listedMw, string? rule)
    {
        var run = Reloaded(Run(Day), 160 / 80.0).InPass(1, pass => pass with
        {
            StoppedBy = StopReason.TimeLimit,
            Unresolved = listedMw is { } mw ? [new(2, LimitKind.Transmission, "AB", null, mw)] : [],
        });
        var audit = Verifier.Verify(Rated(Day, 80), run with { Status = RunStatus.Limit });

        Assert.That(audit.Findings.SingleOrDefault()?.Rule.Name, Is.EqualTo(rule));
        Assert.That(audit.ToRecord().Warnings.Count, Is.EqualTo(listedMw is null ? 0 : 1));
    }

    [Test]
    public void AnInitialStateThatContradictsTheDay()
    {
        var next = Day.WithInitialState([new StateRow("DEAR", 5, 0, 10)], netImportMw: null);
        var run = Run(next);
        var other = Day.WithInitialState([new StateRow("DEAR", 6, 0, 10)], netImportMw: null);

        Assert.That(Rules(Day, run with { FollowsPrevious = false }), Does.Contain(Rule.InitialState));
        Assert.That(Rules(other, run), Does.Contain(Rule.InitialState));
        Assert.That(Rules(next, run), Is.Empty);
        Assert.That(Verifier.Verify(Day, run).NotProven, Has.One.StartsWith("the initial state"));

        static IEnumerable<Rule> Rules(Day day, DayResults run) =>
            Verifier.Verify(day, run).Findings.Select(finding => finding.Rule);
    }

    /// <summary>With no multipliers, a move within one hour is still found, and one across hours is not.</summary>
    [TestCase("RANGED", 10, false)]
    [TestCase("HYDRO", 0, true)]
    public void AnEarlierReleasesResultsAreAuditedAsFarAsTheyCanBe(string unit, double maxMw, bool passes)
    {
        var run = Run(InHour2(unit, maxMw))
            .InPass(1, pass => pass with { BoundKind = null, Multipliers = null, BoundPrices = null });
        var audit = Verifier.Verify(Day, run);

        Assert.That(audit.Findings.Select(each => each.Rule), passes ? Is.Empty : Is.EqualTo([Rule.AgainstPrice]));
        Assert.That(audit.NotProven, Has.One.Contains("moving energy between hours"));
    }

    private static DayResults Run(Day day) => DayAheadEngine.Run(day, new RunOptions { Passes = 1, Threads = 1 });

    private static IReadOnlyList<Finding> Only(Day day, DayResults run, Rule rule)
    {
        var findings = Verifier.Verify(day, run).Findings;
        Assert.That(findings.Select(each => each.Rule).Distinct(), Is.EqualTo([rule]), string.Join('\n', findings));
        return findings;
    }

    private static Day Under(PowerFlowKind flow, LossMode losses) =>
        Day with { Settings = Day.Settings with { PowerFlow = flow, Losses = losses } };

    private static Day InHour2(string unit, double maxMw) =>
        With(unit, (own, hour) => hour == 1 ? own with { MaxMw = maxMw } : own);

    private static Day With(string id, Func<GeneratorHour, int, GeneratorHour> edit) => Day with
    {
        Generators =
            [.. Day.Generators.Select(
                unit => unit.Id == id ? unit with { Hours = [.. unit.Hours.Select(edit)] } : unit)],
    };

    private static Day Rated(Day day, double mva)
    {
        var network = day.Hours[0].Network with { Branches = [day.Branches[0] with { NormalMva = mva }] };
        return day with { Hours = [.. day.Hours.Select(hour => hour with { Network = network })] };
    }

    private static DayResults Reloaded(DayResults run, double times) => run.InPass(
        1,
        pass => pass with { Flows = [.. pass.Flows.Select(row => row with { LoadingPct = times * row.LoadingPct })] });
}
