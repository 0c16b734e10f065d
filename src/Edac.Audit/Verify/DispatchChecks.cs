using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>Each resource's MW against its own limits, its wheel's other leg and its turbines.</summary>
internal static class DispatchChecks
{
    public static void Run(AuditedPass pass, Ledger ledger)
    {
        for (var hour = 0; hour < pass.Day.HourCount; hour++)
        {
            foreach (var schedule in pass.Resources)
            {
                foreach (var bound in DispatchBounds.Of(pass, schedule, hour))
                {
                    ledger.Check(schedule.At(hour), bound);
                }

                if (schedule.SteamTurbine is not null)
                {
                    CheckLaminations(schedule, hour, ledger);
                }
            }

            foreach (var wheel in pass.Day.Wheels)
            {
                var export = new Figure("its export", pass.Transaction(wheel.Export).Hours[hour].EnergyMw);
                var importMw = pass.Transaction(wheel.Import).Hours[hour].EnergyMw;
                ledger.Equal(Rule.LinkedWheel, new Place(wheel.Tag, hour), export, importMw, Tolerance.Mw);
            }

            foreach (var (link, row) in pass.Day.Links.Zip(pass.LinkFlows[hour]))
            {
                CheckLink(link, row, hour, ledger);
            }
        }

        CheckTurbines(pass, ledger);
    }

    private static void CheckLink(Link link, LinkFlowRow row, int hour, Ledger ledger)
    {
        var (place, sent) = (new Place(link.Id, hour), new Figure("what it sends", row.Mw));
        ledger.Check(place, Bound.AtLeast(Rule.Link, sent, link.Hours[hour].MinMw));
        ledger.Check(place, Bound.AtMost(Rule.Link, sent, link.Hours[hour].MaxMw));
        ledger.Equal(
            Rule.Link, place, new Figure("its loss", row.LossMw), link.LossShare * Math.Abs(row.Mw), Tolerance.Mw);
    }

    private static void CheckLaminations(ResourceSchedule schedule, int hour, Ledger ledger)
    {
        var (place, steps) = (schedule.At(hour), schedule.Resource.Offers[hour].Energy.Laminations);
        var totalMw = 0.0;
        foreach (var step in steps)
        {
            var filled = new Figure("a lamination's output", schedule.FilledMw(hour, Product.Energy, step));
            ledger.Check(place, Bound.AtMost(Rule.Turbines, filled, step.WidthMw));
            ledger.Check(place, Bound.AtLeast(Rule.Turbines, filled, step.MwBetween(0, schedule.LoadingPointMw(hour))));
            totalMw += filled.Value;
        }

        var total = new Figure("the sum of its laminations", totalMw);
        ledger.Equal(Rule.Turbines, place, total, schedule.Hours[hour].EnergyMw, Tolerance.SumMw(steps.Count));
    }

    private static void CheckTurbines(AuditedPass pass, Ledger ledger)
    {
        var pseudoUnits = pass.Resources.Where(schedule => schedule.SteamTurbine is not null).ToList();
        var expectedMw = new Dictionary<(int Hour, string Turbine, string Bus), double>();
        foreach (var schedule in pseudoUnits)
        {
            foreach (var (hour, row) in schedule.Rows.Index())
            {
                var steamMw = schedule.SteamMw(hour);
                Expect(hour, schedule.Resource.Id, schedule.Resource.Bus, row.EnergyMw + row.RampUpMw - steamMw);
                Expect(hour, schedule.SteamTurbine!.Id, schedule.SteamTurbine.Bus, steamMw);
            }
        }

        var reported = pass.Results.Turbines.ToLookup(row => (Hour: row.Hour - 1, row.Turbine, row.Bus), row => row.Mw);
        foreach (var key in expectedMw.Keys.Union(reported.Select(rows => rows.Key)))
        {
            var output = new Figure("output in turbines.csv", reported[key].Sum());
            var place = new Place(key.Turbine, key.Hour);
            ledger.Equal(Rule.Turbines, place, output, expectedMw.GetValueOrDefault(key), pass.SumAllowanceMw);
        }

        void Expect(int hour, string turbine, int bus, double mw)
        {
            var key = (hour, turbine, pass.Day.Buses[bus].Id);
            expectedMw[key] = expectedMw.GetValueOrDefault(key) + mw;
        }
    }
}
