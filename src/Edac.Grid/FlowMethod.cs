namespace Edac.Grid;

public enum FlowMethod
{
    Ac,

    /// <summary>Each branch loses r·flow², withdrawn half at each end; shunts draw their MW at 1 pu.</summary>
    DcWithLosses,

    /// <summary>Shunts are ignored too.</summary>
    DcLossless,
}
