#include "engine/app/match_list.hpp"

#include <algorithm>

#include "layouts3d/query/matching.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery::engine::gui {

MatchList listMatches(const LaidOutGraph& laidOut, const ListRequest& request, Progress& progress) {
    const QueryScope scope = laidOut.wholeScope();
    const Query query = parseQuery(request.query);
    MatchList list{flaggedNodes(matchQuery(query, scope, progress))};
    const auto outside = std::ranges::partition(
        list.nodes, [&](NodeId node) { return laidOut.dataset->fromWhole(node) != noNode; });
    list.inPart = list.nodes.size() - outside.size();
    const std::string phrase = query.phrase();
    if (!request.sortBy.empty()) {
        list.sortedBy = requireField(scope, request.sortBy);
    } else if (phrase.empty() && countsBytes(scope.document, bytesAttribute)) {
        list.sortedBy = findField(scope, bytesAttribute);
    }
    for (const std::span nodes :
         {std::span(list.nodes).first(list.inPart), std::span(list.nodes).subspan(list.inPart)}) {
        if (list.sortedBy) {
            sortByField(nodes, *list.sortedBy, request.order, scope, request.mostSorted);
        } else {
            sortByRelevance(nodes, phrase, laidOut.isTree() ? scope.tree.size : laidOut.whole()->degrees,
                            scope, request.mostSorted);
        }
    }
    if (list.sortedBy && list.sortedBy->numbers) list.numberOf = list.sortedBy->numbers();
    return list;
}

}  // namespace orrery::engine::gui
