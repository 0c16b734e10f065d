using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Prices are the schedule's own duals, so no resource can gain at them by a small move that its own limits allow: more
/// or less of one product, or one in place of another. A wheel's two legs move together.
/// </summary>
internal sealed class IncentiveChecks(AuditedPass pass, int hour, Ledger ledger)
{
    /// <summary>What rounding in floating point can add to a limit that a move leaves as it was.</summary>
    private const double Unchanged = 1e-9;

    public void Run()
    {
        foreach (var schedule in pass.Resources.Where(schedule => schedule.Hours[hour].IsOn))
        {
            var isWheeled = pass.IsWheeled(schedule.Resource);
            var moves = BestMoves(schedule).Where(move => !isWheeled || move.Product != Product.Energy).ToList();
            var swaps = moves.SelectMany((first, index) => moves.Skip(index + 1).Select(second => new[] { first, second }));
            CheckBest(schedule.At(hour), moves.Select(move => new[] { move }).Concat(swaps));
        }

        foreach (var wheel in pass.Day.Wheels)
        {
            CheckBest(
                new Place(wheel.Tag, hour),
                from import in BestMoves(pass.Transaction(wheel.Import))
                from export in BestMoves(pass.Transaction(wheel.Export))
                where import.Product == Product.Energy && export.Product == Product.Energy && import.Mw == export.Mw
                select new[] { import, export });
        }
    }

    private void CheckBest(Place place, IEnumerable<Move[]> candidates)
    {
        // Single moves come first, so a finding names a pair only where neither would do alone.
        var moves = candidates.FirstOrDefault(moves =>
            moves.Sum(move => move.Gain - move.Allowance) > 0 && moves.GroupBy(move => move.Schedule).All(IsAllowed));
        var name = moves is null
            ? "no gain"
            : $"its gain at the reported prices from {string.Join(" and ", moves.Select(move => move.Name))}";
        var gain = new Figure(name, moves?.Sum(move => move.Gain) ?? 0, Unit.Price);
        ledger.Check(place, Bound.AtMost(Rule.AgainstPrice, gain, 0, allowance: 0));
    }

    /// <summary>For each product, the most gainful lamination to take more of, and the one to take less of.</summary>
    private IEnumerable<Move> BestMoves(ResourceSchedule schedule) =>
        Position.Products.SelectMany(product => Moves(schedule, product)
            .GroupBy(move => move.Mw, (_, moves) => moves.MaxBy(move => move.Gain)!));

    private IEnumerable<Move> Moves(ResourceSchedule schedule, Product product)
    {
        foreach (var step in OfferSteps.Of(pass, schedule, hour, product))
        {
            if (OfferSteps.MarketPrice(pass, schedule, hour, product, step.SteamShare) is not { } price)
            {
                continue;
            }

            var gain = (product == Product.Energy && schedule.Withdraws ? -1 : 1) * (price - step.Price);
            var allowance = Tolerance.Price + (Tolerance.SolverShare * Math.Abs(price));
            if (step.RoomMw >= Tolerance.FreeMoveMw)
            {
                yield return new Move(schedule, product, Tolerance.FreeMoveMw, gain, allowance);
            }

            if (step.FilledMw >= Tolerance.FreeMoveMw)
            {
                yield return new Move(schedule, product, -Tolerance.FreeMoveMw, -gain, allowance);
            }
        }
    }

    private bool IsAllowed(IGrouping<ResourceSchedule, Move> moves)
    {
        var schedule = moves.Key;
        var positions = schedule.Hours.ToArray();
        positions[hour] = moves.Aggregate(positions[hour], (position, move) => position.Plus(move.Product, move.Mw));
        var moved = schedule with { Hours = positions };
        var hasEnergyLimit = schedule.Resource is Generator unit && double.IsFinite(unit.DailyEnergyMwh);
        var hoursTouched = Math.Min(hasEnergyLimit ? Day.HoursPerDay : 2, positions.Length - hour);
        return !IsAtRampRangeEdge(schedule) && Enumerable.Range(hour, hoursTouched).All(touched =>
            DispatchBounds.Of(pass, schedule, touched).Zip(DispatchBounds.Of(pass, moved, touched)).All(bound =>
                bound.Second.Excess <= Math.Max(bound.First.Excess + Unchanged, -bound.Second.Allowance)));
    }

    /// <summary>Prices are found with each level held in its ramp range, so a move may not cross into the next.</summary>
    private bool IsAtRampRangeEdge(ResourceSchedule schedule)
    {
        var position = schedule.Hours[hour];
        var withReserveMw = position.EnergyMw + ((schedule.Withdraws ? -1 : 1) * position.ReserveMw);
        return Ramping.RangesOf(schedule.Resource).SkipLast(1).Any(range =>
            Math.Min(Math.Abs(range.UpToMw - position.EnergyMw), Math.Abs(range.UpToMw - withReserveMw)) <
            Tolerance.FreeMoveMw);
    }

    /// <param name="Gain">In dollars per MW moved.</param>
    private sealed record Move(ResourceSchedule Schedule, Product Product, double Mw, double Gain, double Allowance)
    {
        public string Name => $"{(Mw > 0 ? "more" : "less")} {Position.NameOf(Product)}";
    }
}
