using Edac.Audit.Verify;
using Edac.Engine.Commitment;
using Edac.Engine.Limits;
using Edac.Engine.Passes;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests;

/// <summary>Corners that random days reach too seldom to be left to them.</summary>
public sealed class AwkwardDayTests
{
    /// <summary>
    /// From 55 MW the unit is 15.5 + 90 minutes down from its loading point, so 45.5 are left in hour 2: it stands 41 +
    /// 2.5 MW above the new point. Upward that is 410 + 1.25 minutes, against 310 + 4.5 before.
    /// </summary>
    [Test]
    public void ALoadingPointThatMovesUnderRampRangesWidensTheRamp()
    {
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = 2 });
        sheet.Add("demand", new { average_mw = 55 });
        sheet.Add("generators", new { id = "G", min_loading_mw = 15, initial_hours_on = 2, initial_mw = 55 });
        sheet.Add("generator_hours", new { generator = "G", hour = 1, min_mw = 55 });
        sheet.Add("generator_hours", new { generator = "G", hour = 2, min_loading_mw = 5 });
        sheet.Add("offers", new { resource = "G", up_to_mw = 115, price = 50 });
        AddRampRanges(sheet, (46, 0.1, 2), (115, 2, 0.1));

        var results = DayAheadEngine.Run(sheet.ToDay(), new RunOptions());

        Assert.That(results.Adjustments.Single().Limit, Is.EqualTo(AdjustedLimit.RampUpMinutes));
        Assert.That(results.Adjustments.Single().Used, Is.EqualTo(411.25 - 314.5).Within(1e-6));
        Assert.That(Verifier.Verify(sheet.ToDay(), results).Findings, Is.Empty);
    }

    /// <summary>
    /// At −$3 the link would burn power by going both ways, so its direction is held. Its island takes nothing, and
    /// may then be priced by its own $99 unit.
    /// </summary>
    [Test]
    public void AnIdleLinkIsHeldAtANegativePrice([Values] bool isFromIsland)
    {
        var settings = DaySheet.Cells(new { power_flow = "dc", losses = "fixed" });
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = 1, ["settings"] = settings });
        var (from, to) = isFromIsland ? ("Island", "A") : ("A", "Island");
        sheet.Add("demand", new { average_mw = 50 });
        sheet.Add("buses", new { id = "A" });
        sheet.Add("buses", new { id = "B", load_share = 1 });
        sheet.Add("buses", new { id = "Island" });
        sheet.Add("branches", new { id = "L", from_bus = "A", to_bus = "B", x_pu = 0.1 });
        sheet.Add(
            "links", new { id = "H", from_bus = from, to_bus = to, loss_share = 0.03, min_mw = -30, max_mw = 40 });
        sheet.Add("generators", new { id = "Wind", bus = "A" });
        sheet.Add("generators", new { id = "Diesel", bus = "Island" });
        sheet.Add("offers", new { resource = "Wind", up_to_mw = 100, price = -3 });
        sheet.Add("offers", new { resource = "Diesel", up_to_mw = 100, price = 99 });

        var results = DayAheadEngine.Run(sheet.ToDay(), new RunOptions());

        Assert.That(results.TotalCost, Is.EqualTo(50 * -3).Within(1e-6));
        Assert.That(Verifier.Verify(sheet.ToDay(), results).Findings, Is.Empty);
    }

    /// <summary>
    /// Above 77 MW the slow unit could never come down, so it runs at 77, 74 and 68 MW and leaves 15 to the dear one.
    /// </summary>
    [Test]
    public void ARampRangeThatCannotBeLeftIsStillSolvedExactly()
    {
        var sheet = new DaySheet(new() { ["hours"] = 3, ["settings"] = DaySheet.Cells(new { gap = 0 }) });
        foreach (var (hour, mw) in new[] { (1, 165), (2, 147), (3, 139) })
        {
            sheet.Add("demand", new { hour, average_mw = mw });
        }

        foreach (var (id, mw, price) in new[] { ("CHEAP", 73, 48), ("G", 155, 81), ("DEAR", 33, 157) })
        {
            sheet.Add("generators", new { id });
            sheet.Add("offers", new { resource = id, up_to_mw = mw, price });
        }

        AddRampRanges(sheet, (77, 2, 0.1), (155, 1, 0));

        var results = DayAheadEngine.Run(sheet.ToDay(), new RunOptions());

        Assert.That(results.Status, Is.EqualTo(RunStatus.Optimal));
        Assert.That(results.TotalCost, Is.EqualTo((48 * 217) + (81 * 219) + (157 * 15)).Within(0.01));
    }

    /// <summary>
    /// The unit cannot come down below 34 MW. In hour 2 it has 7 MW less of that range above its loading point, and
    /// makes up what it can of the travel by going to its cap.
    /// </summary>
    [Test]
    public void AWidenedRampOverAStandstillRangeLeavesItsOneLevelWithinReach()
    {
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = 2 });
        sheet.Add("demand", new { average_mw = 143 });
        sheet.Add("generators", new
        {
            id = "G",
            min_loading_mw = 10.210805,
            daily_energy_mwh = 135.573605,
            initial_hours_on = 4,
            initial_mw = 27.187871,
        });
        sheet.Add("generator_hours", new { generator = "G", hour = 1, min_loading_mw = 3.207 });
        sheet.Add("offers", new { resource = "G", up_to_mw = 43.298763, price = 6 });
        sheet.Add("offers", new { resource = "G", up_to_mw = 85.017301, price = 15 });
        AddRampRanges(sheet, (34.006920400000006, 1.580543, 0), (59.5121107, 1, 2), (85.017301, 1, 1.113553));

        var results = DayAheadEngine.Run(sheet.ToDay(), new RunOptions());

        var outputMw = results.Passes[^1].Schedules.Select(row => row.EnergyMw);
        Assert.That(outputMw, Is.EqualTo(new[] { 27.1879, 85.0173 }).Within(1e-3));
        Assert.That(Verifier.Verify(sheet.ToDay(), results).Findings, Is.Empty);
    }

    /// <summary>A shortage at $100 is cheaper than the only offer, and the relaxation has to begin from that.</summary>
    [Test]
    public void TheRelaxationHasABoundWhenOffersLieBeyondTheViolationPrices()
    {
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = 1 });
        sheet.Json["violation_prices"] = DaySheet.Cells(new { shortage = 100 });
        sheet.Add("demand", new { average_mw = 50 });
        sheet.Add("generators", new { id = "G", min_loading_mw = 10 });
        sheet.Add("offers", new { resource = "G", up_to_mw = 100, price = 900 });
        var (day, workers) = (sheet.ToDay(), new Workers(1));
        var pass = new PassDefinition(1, day, DayLimits.Of(day, workers), previous: null);

        var relaxed = new Relaxation(pass, workers, guess: null).Solve(
            [Engine.Security.HourLinearisation.Initial(day.Hours[0], new(day))],
            0,
            double.PositiveInfinity,
            Highs.Deadline.Never);

        Assert.That(relaxed!.Bound, Is.EqualTo(50 * 100).Within(1e-6));
    }

    /// <summary>No plan starts the unit at its offer's price, so the first round buys the 50 MW off.</summary>
    [Test]
    public void ARelaxationThatIsCutShortSaysThatItDoesNotBalance()
    {
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = 1 });
        sheet.Add("demand", new { average_mw = 50 });
        sheet.Add("generators", new { id = "G", min_loading_mw = 10, startup_cost = 100_000 });
        sheet.Add("offers", new { resource = "G", up_to_mw = 100, price = 20 });
        var (day, workers) = (sheet.ToDay(), new Workers(1));
        var relaxation = new Relaxation(new PassDefinition(1, day, DayLimits.Of(day, workers), null), workers, null);

        Assert.That(SolveUntil(cutoff: double.NegativeInfinity), Is.EqualTo((true, -50.0)));
        Assert.That(SolveUntil(cutoff: double.PositiveInfinity), Is.EqualTo((false, 0.0)));

        (bool LeansOnBox, double SurplusMw) SolveUntil(double cutoff)
        {
            var relaxed = relaxation.Solve(
                [Engine.Security.HourLinearisation.Initial(day.Hours[0], new(day))], 0, cutoff, Highs.Deadline.Never)!;
            return (relaxed.LeansOnBox, Math.Round(relaxed.Outcome.Schedule.Points[0].Sum(), 6));
        }
    }

    [Test]
    public void TimeKeptForLaterIsBorrowedForAFirstSchedule([Values] Strategy strategy)
    {
        var day = Formats.DayReader.Read(Checkout.PathOf("data/ontario/light/day.json")).Day!;
        var wholeLimit = TimeSpan.FromSeconds(day.Settings.TimeLimitS);
        var noTime = new RunOptions { Strategy = strategy, TimeReserved = wholeLimit };

        var results = DayAheadEngine.Run(day, noTime with { TimeToBorrow = wholeLimit });

        Assert.That((results.Status, results.Passes.Count), Is.EqualTo((RunStatus.Limit, 3)));
        Assert.That(Verifier.Verify(day, results).Findings, Is.Empty);
        Assert.That(() => DayAheadEngine.Run(day, noTime), Throws.TypeOf<NoScheduleException>());
    }

    private static void AddRampRanges(DaySheet sheet, params (double TopMw, double Up, double Down)[] ranges)
    {
        foreach (var (top, up, down) in ranges)
        {
            sheet.Add(
                "ramp_ranges",
                new { resource = "G", up_to_mw = top, ramp_up_mw_per_min = up, ramp_down_mw_per_min = down });
        }
    }
}
