using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>Audits results against the day and the market rules, with no optimiser and none of its code.</summary>
public static class Verifier
{
    internal const int LastPass = 3;

    /// <param name="day">
    /// As its files give it, or as the run before leaves it. The run's flags are taken from the results, and so is its
    /// initial state where it followed a run that the day does not.
    /// </param>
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

        var edition = passes[0].Edition;
        edition.NotProven.ToList().ForEach(whole.CannotProve);
        GapChecks.CheckStatus(results, edition, whole);
        if (passes.Count == results.Passes.Count)
        {
            CostChecks.CheckTotal(passes[^1], results.TotalCost, whole);
            StateChecks.CheckFinal(passes[^1], results, whole);
        }

        var network = new DayNetwork(passes[0].Day, edition);
        network.CheckSkipped(results.SkippedContingencies, whole);
        AdjustmentChecks.Run(passes[0], results.Adjustments, whole);
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount };
        var audits = passes.ConvertAll(pass => new PassAudit(pass, network, results));
        RunSideBySide(audit => audit.Checks());
        var isFeasible = !ledgers.Exists(ledger => ledger.HasFindings);
        RunSideBySide(audit => audit.Proofs(options, isFeasible));
        return Ledger.Total(ledgers);

        void RunSideBySide(Func<PassAudit, IEnumerable<Action<Ledger>>> jobsOf)
        {
            var jobs = audits
                .SelectMany((audit, index) => jobsOf(audit).Select(run => (Run: run, Ledger: new Ledger(index + 1))))
                .ToList();
            Parallel.ForEach(jobs, options, job => job.Run(job.Ledger));
            ledgers.AddRange(jobs.Select(job => job.Ledger));
        }
    }

    internal static Day WithFlags(Day day, DayResults results) => day with
    {
        Settings = day.Settings with { PowerFlow = results.Settings.PowerFlow, Losses = results.Settings.Losses },
    };

    /// <summary>The day with what flags can change. No flag changes the other settings, so they must agree.</summary>
    private static Day AsRun(Day day, DayResults results, Ledger ledger)
    {
        var (given, used) = (day.Settings, results.Settings);
        Same("n_minus_1", settings => settings.NMinus1 ? 1 : 0);
        Same("price_multiplier", settings => settings.PriceMultiplier);
        Same("ramp_up_fraction", settings => settings.RampUpFraction);
        Same("reserve_10_energy_factor", settings => settings.Reserve10EnergyFactor);
        Same("reserve_30_energy_factor", settings => settings.Reserve30EnergyFactor);
        ledger.Require(Rule.Settings, default, used.Islanding == given.Islanding, "islanding is not the day's");
        var hasItsHours =
            (results.Hours ?? day.HourCount, results.FinalHour ?? day.FinalHour) == (day.HourCount, day.FinalHour);
        ledger.Require(Rule.Settings, default, hasItsHours, "hours or final_hour is not the day's");
        return StateChecks.Begin(WithFlags(day, results), results, ledger);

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
}
