using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>Limits on what crosses the interties (4.11.4).</summary>
internal static class IntertieRules
{
    /// <summary>4.11.4.1: imported reserve counts against a limit on inflow, and not against one on outflow.</summary>
    public static void AddLimits(Day day, SystemRows rows, int hour, TransactionTerms[] transactions)
    {
        var limits = day.IntertieLimits.Index().Where(entry => double.IsFinite(entry.Item.MaxMw[hour]));
        foreach (var (index, limit) in limits)
        {
            var flow = new LinearSum();
            foreach (var (zone, coefficient) in limit.Zones)
            {
                flow.Add(day.Zones[zone].LoopFlowMw[hour], coefficient);
                foreach (var terms in transactions.Where((_, at) => day.Transactions[at].Zone == zone))
                {
                    flow.Add(terms.InflowMw, coefficient).Add(terms.ReserveMw, ReserveWeight(coefficient));
                }
            }

            var label = new Label(Family.Intertie, index, hour);
            rows.Add(new SystemLimit(label, LimitKind.Intertie, LimitSense.Max, limit.MaxMw[hour]), flow);
        }
    }

    /// <summary>A coefficient of 0 takes the zone out of the limit, its reserve included.</summary>
    public static double ReserveWeight(double coefficient) => coefficient == 0 ? 0 : 0.5 * (coefficient + 1);

    /// <summary>4.11.4.2</summary>
    /// <param name="transactions">By hour.</param>
    public static void AddNetImportRamp(Day day, SystemRows rows, int hour, TransactionTerms[][] transactions)
    {
        if (hour > 0 || day.InitialNetImportMw is not null)
        {
            Add(Family.NetImportUp, LimitSense.Max, day.Hours[hour].NetImportRampUpMw);
            Add(Family.NetImportDown, LimitSense.Min, -day.Hours[hour].NetImportRampDownMw);
        }

        void Add(Family family, LimitSense sense, double limitMw)
        {
            if (double.IsFinite(limitMw))
            {
                var change = NetImport(hour).Add(NetImport(hour - 1), -1);
                rows.Add(new SystemLimit(new Label(family, 0, hour), LimitKind.NetImportRamp, sense, limitMw), change);
            }
        }

        LinearSum NetImport(int at) => at < 0
            ? new LinearSum().Add(day.InitialNetImportMw!.Value)
            : transactions[at].Aggregate(new LinearSum(), (sum, terms) => sum.Add(terms.InflowMw));
    }
}
