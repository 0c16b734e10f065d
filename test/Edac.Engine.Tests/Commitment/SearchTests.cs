using Edac.Engine.Commitment;
using Edac.Engine.Limits;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Engine.Tests.Properties;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Tests.Commitment;

/// <summary>
/// A $50 unit stands with 1,000 MW of load at A. A $10 unit at B, of 100 to 1,000 MW, costs $5,000 to run.
/// </summary>
public sealed class SearchTests
{
    private const double CostWithBoth = 5000 + (300 * 10) + (700 * 50);

    /// <summary>
    /// The line from B carries 300 MW. Three tenths of the unit at full output would fill it for $3,500 less, and the
    /// bound must not count on that.
    /// </summary>
    [Test]
    public void TheRelaxationCannotMeetAUnitsOwnLimitWithAFractionOfIt()
    {
        var day = TwoUnits(lineMva: 300);

        var results = CheckedRun.Of(day, CheckedRun.Pass1(Strategy.Fast));

        var pass = results.Passes.Single();
        Assert.That(pass.Objective, Is.EqualTo(CostWithBoth).Within(0.01));
        Assert.That(pass.BoundPrices!.Single(row => row.Kind is not null).Price, Is.EqualTo(50 - 10).Within(1e-6));
        Assert.That(Audit.Verify.Verifier.Verify(day, results).Warnings, Is.Empty);
    }

    [Test]
    public void WhereTheSolverFailsThePlainSearchTakesOverAndSaysSo()
    {
        var day = TwoUnits(lineMva: 2000);
        var pass = new PassDefinition(1, day, DayLimits.Of(day, new Workers(1)), previous: null);
        var network = new Linearisation(pass, [HourLinearisation.Initial(day.Hours[0], pass.Coordinates)]);
        var incumbent = new Incumbent(pass, network, new TimeBudget(3600, new RunOptions()).For(1));

        var proposals = new FallingBack(new FailingSearch()).Propose(incumbent).Take(3).ToList();

        Assert.That(proposals[0].Source, Is.EqualTo("began"));
        Assert.That(proposals[1].Warning, Does.Contain("gave way to the plain one").And.Contain("no optimum"));
        Assert.That(proposals[2].Cost, Is.EqualTo(5000 + (1000 * 10)).Within(0.01));
    }

    private static Day TwoUnits(double lineMva)
    {
        var settings = DaySheet.Cells(new { power_flow = "dc", losses = "fixed" });
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = 1, ["settings"] = settings });
        sheet.Add("buses", new { id = "A", load_share = 1 });
        sheet.Add("buses", new { id = "B" });
        sheet.Add("branches", new { id = "L", from_bus = "B", to_bus = "A", x_pu = 0.1, normal_mva = lineMva });
        sheet.Add("generators", new { id = "Near", bus = "A" });
        sheet.Add("generators", new { id = "Far", bus = "B", min_loading_mw = 100, speed_no_load_cost = 5000 });
        sheet.Add("offers", new { resource = "Near", up_to_mw = 2000, price = 50 });
        sheet.Add("offers", new { resource = "Far", up_to_mw = 1000, price = 10 });
        sheet.Add("demand", new { hour = 1, average_mw = 1000 });
        return sheet.ToDay();
    }

    private sealed class FailingSearch : ICommitmentSearch
    {
        public IEnumerable<Proposal> Propose(Incumbent pass)
        {
            yield return new Proposal("began");
            throw new SolverException("There is no optimum.");
        }
    }
}
