using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>Audits results against the day and the market rules, with no optimiser and none of its code.</summary>
public static class Verifier
{
    private const int LastPass = 3;

    /// <param name="day">As its files give it: the run's flags and initial state are taken from the results.</param>
    /// <param name="results">Straight from the engine, or read back from a results folder.</param>
    /// <param name="threads">Null is one for each processor. The verdict does not depend on it.</param>
    public static Verification Verify(Day day, DayResults results, int? threads = null)
    {
        var whole = new Ledger(pass: null);
        List<Ledger> ledgers = [whole];
        var passes = MatchPasses(AsRun(day, results, whole), results, ledgers);
        if (passes.Count == 0)
        {
            return Ledger.Total(ledgers);
        }

        if (passes.Count == results.Passes.Count)
        {
            CostChecks.CheckTotal(passes[^1], results.TotalCost, whole);
            StateChecks.Run(passes[^1], results, whole);
        }

        var network = new NetworkChecks(passes[0].Day);
        network.CheckSkipped(results.SkippedContingencies, whole);
        AdjustmentChecks.Run(passes[0], results.Adjustments, whole);
        var jobs = passes
            .SelectMany(pass => ChecksOf(pass, network).Select(run => (Run: run, Ledger: new Ledger(pass.Number))))
            .ToList();
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount };
        Parallel.ForEach(jobs, options, job => job.Run(job.Ledger));
        return Ledger.Total([.. ledgers, .. jobs.Select(job => job.Ledger)]);
    }

    /// <summary>The day with what flags can change. No flag changes the other settings, so they must agree.</summary>
    private static Day AsRun(Day day, DayResults results, Ledger ledger)
    {
        var (given, used) = (day.Settings, results.Settings);
        Same("n_minus_1", settings => settings.NMinus1 ? 1 : 0);
        Same("price_multiplier", settings => settings.PriceMultiplier);
        Same("ramp_up_fraction", settings => settings.RampUpFraction);
        Same("reserve_10_energy_factor", settings => settings.Reserve10EnergyFactor);
        Same("reserve_30_energy_factor", settings => settings.Reserve30EnergyFactor);
        var flagged = day with { Settings = given with { PowerFlow = used.PowerFlow, Losses = used.Losses } };
        return flagged.WithInitialState(results.InitialState, results.InitialNetImportMw);

        void Same(string name, Func<Settings, double> read) => ledger.Equal(
            Rule.Settings, default, new Figure(name, read(used), Unit.Plain), read(given), Tolerance.Rounding);
    }

    /// <summary>
    /// The passes up to the first whose rows are not the day's, since each is checked against the last.
    /// </summary>
    private static List<AuditedPass> MatchPasses(Day day, DayResults results, List<Ledger> ledgers)
    {
        var passes = new List<AuditedPass>();
        var isInOrder = results.Passes.Count is >= 1 and <= LastPass &&
            results.Passes.Select(pass => pass.Pass).SequenceEqual(Enumerable.Range(1, results.Passes.Count));
        if (!ledgers[0].Require(Rule.Rows, default, isInOrder, "the results must hold the passes in order from Pass 1"))
        {
            return passes;
        }

        foreach (var pass in results.Passes)
        {
            ledgers.Add(new Ledger(pass.Pass));
            if (AuditedPass.Match(day, results, pass, passes.LastOrDefault(), ledgers[^1]) is not { } matched)
            {
                break;
            }

            passes.Add(matched);
        }

        return passes;
    }

    private static IEnumerable<Action<Ledger>> ChecksOf(AuditedPass pass, NetworkChecks network)
    {
        var flowFiles = new FlowFileChecks(pass);
        yield return ledger => CommitmentChecks.Run(pass, ledger);
        yield return ledger => DispatchChecks.Run(pass, ledger);
        yield return ledger => CostChecks.Run(pass, ledger);
        foreach (var hour in Enumerable.Range(0, pass.Day.HourCount))
        {
            yield return ledger =>
            {
                var netInjectionMw = pass.NetInjectionMw(hour);
                BalanceChecks.Run(pass, hour, netInjectionMw, ledger);
                SystemLimitChecks.Run(pass, hour, ledger);
                ShadowPriceChecks.Run(pass, hour, ledger);
                network.Run(pass, hour, netInjectionMw, flowFiles, ledger);
                new PriceChecks(pass, hour, ledger).Run(network.Congestion(pass, hour));
                new IncentiveChecks(pass, hour, ledger).Run();
            };
        }
    }
}
