using System.Diagnostics;
using System.Numerics;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Google.Protobuf;

namespace Atoll.Cluster.Runs;

/// <summary>The search itself threw, as it would in the plain loop.</summary>
internal sealed class SearchFailedException(string message) : Exception(message);
