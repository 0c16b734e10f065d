using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Makes one hour of a rival cheaper by the steepest move of one resource or link, or of two that keep a limit just
/// met, again and again. It need not reach the best dispatch. Wheels and phase shifters stay as they are.
/// </summary>
internal sealed class Redispatch
{
    private const int MostMovesPerResource = 8;
    private const int MostLimitsKept = 8;
    private const double LeastEffect = 0.05;
    private const double ProbeMw = 0.5;
    private const double TouchingMw = 1e-4;
    private const double LeastDollarsPerMw = 0.5;

    private readonly RivalPass _rival;
    private readonly int _hour;

    // By mover and product, then by penalty: what one MW more adds to the excess, at the published schedule.
    private readonly Dictionary<(int Mover, Product Product), double[]> _effects = [];

    /// <param name="rival">With the published schedules.</param>
    public Redispatch(RivalPass rival, int hour)
    {
        (_rival, _hour) = (rival, hour);
        var before = rival.Penalties(hour, withNextRamp: true);
        var probes = rival.Pass.Resources.Index()
            .Where(each => !rival.Pass.IsWheeled(each.Item.Resource))
            .SelectMany(
                each => Position.Products.Where(product => each.Item.Resource.Offers[hour][product].TopMw > 0),
                (each, product) => (Mover: each.Index, Product: product))
            .Concat(rival.Pass.Day.Links.Select((_, link) => (Mover: FirstLink + link, Product: Product.Energy)))
            .ToList();
        foreach (var (mover, product) in before is null ? [] : probes)
        {
            Make(new Move(mover, [(product, 1)], 0, 0, []), ProbeMw);
            if (rival.Penalties(hour, withNextRamp: true) is { } after)
            {
                _effects[(mover, product)] =
                    [.. after.Zip(before!, (now, then) => (now.ExcessMw - then.ExcessMw) / ProbeMw)];
            }

            rival.Reset();
        }
    }

    /// <summary>Movers are numbered as the resources are, with the links after them.</summary>
    private int FirstLink => _rival.Resources.Length;

    public void Improve()
    {
        if (_rival.Penalties(_hour, withNextRamp: true) is not { } penalties)
        {
            return;
        }

        var moves = Enumerable.Range(0, FirstLink + _rival.Pass.Day.Links.Count).SelectMany(MovesOf).ToList();
        for (var left = MostMovesPerResource * _rival.Resources.Length;
            left > 0 && Steepest(moves, penalties) is { } parts;
            left--)
        {
            var rooms = Array.ConvertAll(parts, part => RoomMw(part.Move));
            if (Array.FindIndex(rooms, mw => !(mw > Tolerance.Mw)) is >= 0 and var blocked)
            {
                moves.Remove(parts[blocked].Move);
                continue;
            }

            double[] slopes = [.. penalties.Select((_, at) => parts.Sum(part => part.Share * part.Move.Effects[at]))];
            var mw = penalties.Zip(slopes)
                .Where(each => Math.Abs(each.First.ExcessMw) > TouchingMw && each.First.ExcessMw * each.Second < 0)
                .Select(each => -each.First.ExcessMw / each.Second)
                .Concat(parts.Zip(rooms, (part, roomMw) => roomMw / part.Share)).Min();
            penalties = [.. penalties.Zip(slopes, (own, slope) => own with { ExcessMw = own.ExcessMw + (mw * slope) })];
            foreach (var (move, share) in parts)
            {
                Make(move, share * mw);
                moves.RemoveAll(other => other.Mover == move.Mover);
                moves.AddRange(MovesOf(move.Mover));
            }
        }
    }

    /// <returns>Null where none saves anything.</returns>
    private static (Move Move, double Share)[]? Steepest(List<Move> moves, List<Penalty> penalties)
    {
        var touching = penalties.Index().Where(each => Math.Abs(each.Item.ExcessMw) <= TouchingMw).ToArray();
        var violated = penalties.Index().Where(each => each.Item.ExcessMw > TouchingMw).ToArray();
        var rates = moves.ConvertAll(
            move => move.Price + violated.Sum(each => each.Item.Price * move.Effects[each.Index]));
        var (best, least) = (default((Move, double)[]), -LeastDollarsPerMw);
        for (var first = 0; first < moves.Count; first++)
        {
            Try(first, first, share: 0);
        }

        foreach (var (at, _) in touching.Take(MostLimitsKept))
        {
            var easing = Enumerable.Range(0, moves.Count).Where(one => moves[one].Effects[at] < -LeastEffect).ToList();
            for (var first = 0; first < moves.Count; first++)
            {
                foreach (var second in moves[first].Effects[at] > LeastEffect ? easing : [])
                {
                    if (moves[second].Mover != moves[first].Mover)
                    {
                        Try(first, second, -moves[first].Effects[at] / moves[second].Effects[at]);
                    }
                }
            }
        }

        return best;

        void Try(int first, int second, double share)
        {
            var rate = rates[first] + (share * rates[second]);
            for (var index = 0; index < touching.Length && rate < least; index++)
            {
                var (at, penalty) = touching[index];
                rate += penalty.Price * Math.Max(0, moves[first].Effects[at] + (share * moves[second].Effects[at]));
            }

            if (rate < least)
            {
                (best, least) = (share == 0 ? [(moves[first], 1)] : [(moves[first], 1), (moves[second], share)], rate);
            }
        }
    }

    private IEnumerable<Move> MovesOf(int mover) => mover < FirstLink ? MovesOfResource(mover) : MovesOfLink(mover);

    private IEnumerable<Move> MovesOfLink(int mover)
    {
        var link = _rival.Pass.Day.Links[mover - FirstLink];
        var sentMw = _rival.Pass.LinkFlows[_hour][mover - FirstLink].Mw;
        return
            from sign in _effects.ContainsKey((mover, Product.Energy)) ? (int[])[1, -1] : []
            let mw = sign > 0 ? link.Hours[_hour].MaxMw - sentMw : sentMw - link.Hours[_hour].MinMw
            where mw > Tolerance.Mw
            let effects = Array.ConvertAll(_effects[(mover, Product.Energy)], effect => sign * effect)
            select new Move(mover, [(Product.Energy, sign)], sign * sentMw < 0 ? -link.Price : link.Price, mw, effects);
    }

    /// <summary>More or less of each product, and reserve in the place of energy or the other way round.</summary>
    private IEnumerable<Move> MovesOfResource(int resource)
    {
        var (schedule, position) = (_rival.Resources[resource], _rival.Resources[resource].Hours[_hour]);
        var singles = (
            from step in position.IsOn ? OfferedHour.Alone(_rival.Pass, schedule, _hour).Steps : []
            from way in (int[])[1, -1]
            let isCharge = step.IsBid && schedule.Resource is Storage
            let mw = way > 0 ? step.RoomMw : step.FilledMw
            let otherWayMw = isCharge ? position.EnergyMw : step.Product == Product.Energy ? position.ChargeMw : 0
            where mw > Tolerance.Mw && otherWayMw <= Tolerance.Mw && _effects.ContainsKey((resource, step.Product))
            group (Price: (step.IsBid ? -way : way) * step.Price, Mw: mw)
            by (step.Product, Sign: isCharge ? -way : way) into steps
            let next = steps.MinBy(step => step.Price)
            let effects = Array.ConvertAll(_effects[(resource, steps.Key.Product)], mw => steps.Key.Sign * mw)
            select new Move(resource, [steps.Key], next.Price, next.Mw, effects)).ToList();
        return singles.Concat(
            from energy in singles.Where(move => move.Changes[0].Product == Product.Energy)
            from reserve in singles.Where(move => move.Changes[0].Product != Product.Energy)
            where energy.Changes[0].Sign == reserve.Changes[0].Sign == schedule.Withdraws
            select new Move(
                resource,
                [.. energy.Changes, .. reserve.Changes],
                energy.Price + reserve.Price,
                Math.Min(energy.MostMw, reserve.MostMw),
                [.. energy.Effects.Zip(reserve.Effects, (one, other) => one + other)]));
    }

    private void Make(Move move, double mw)
    {
        if (move.Mover < FirstLink)
        {
            _rival.Resources[move.Mover] = _rival.Resources[move.Mover].With(_hour, After(move, mw));
            return;
        }

        ref var row = ref _rival.Pass.LinkFlows[_hour][move.Mover - FirstLink];
        row = row with { Mw = row.Mw + (move.Changes[0].Sign * mw) };
    }

    /// <summary>Storage's energy is its discharge less its charge.</summary>
    private Position After(Move move, double mw)
    {
        var schedule = _rival.Resources[move.Mover];
        var moved = move.Changes.Aggregate(
            schedule.Hours[_hour], (position, change) => position.Plus(change.Product, change.Sign * mw));
        var netMw = moved.EnergyMw - moved.ChargeMw;
        return schedule.Resource is Storage
            ? moved with { EnergyMw = Math.Max(0, netMw), ChargeMw = Math.Max(0, -netMw) }
            : moved;
    }

    /// <summary>Ramp ranges bend a limit, so the first estimate may go too far.</summary>
    private double RoomMw(Move move)
    {
        var mw = move.MostMw * ShareAllowed(move.MostMw);
        return mw < move.MostMw && mw > Tolerance.Mw ? mw * ShareAllowed(mw) : mw;

        double ShareAllowed(double stepMw) => move.Mover >= FirstLink
            ? 1
            : DispatchBounds.ShareAllowed(_rival.Pass, _rival.Resources[move.Mover], _hour, After(move, stepMw));
    }

    /// <param name="Price">What each MW of it adds to the offered costs, for as far as its laminations go.</param>
    /// <param name="Effects">By penalty.</param>
    private sealed record Move(
        int Mover, (Product Product, int Sign)[] Changes, double Price, double MostMw, double[] Effects);
}
