// Store every user's top 10 items, in parallel batches.

// 100 users, each of whom bought 4 of 60 items.
UNWIND range(1, 100) AS u
MERGE (user:BatchUser {name: 'user ' + u})
FOREACH (i IN [u % 60, (u * u) % 59, (7 * u + 3) % 53, (u * u * u + 5) % 47] |
  MERGE (item:BatchItem {name: 'item ' + i})
  MERGE (user)-[:BATCH_BOUGHT]->(item));

// Many calls on one view pay for its projection.
CALL ppr.projection.create({nodeLabels: ['BatchUser', 'BatchItem'], relationshipTypes: 'BATCH_BOUGHT'})
YIELD nodeCount
RETURN nodeCount;
// | nodeCount |
// | 160       |

// A transaction that has written anything reads the store instead of the projection. So each transaction takes a
// list of users, collects all their answers, and only then writes. It writes to its own users alone, so
// transactions cannot deadlock, and concurrency: 1 leaves the cores to them.
// In Neo4j Browser, put :auto before this statement.
MATCH (user:BatchUser)
WITH collect(user) AS users
UNWIND range(0, size(users) - 1, 25) AS first
WITH users[first..first + 25] AS batch
CALL (batch) {
  UNWIND batch AS user
  CALL ppr.singleSource(user, {
    nodeLabels: ['BatchUser', 'BatchItem'],
    relationshipTypes: 'BATCH_BOUGHT',
    resultLabels: 'BatchItem',
    exclude: [(user)-[:BATCH_BOUGHT]->(bought) | bought],
    topK: 10,
    concurrency: 1
  })
  YIELD node
  WITH user, collect(node.name) AS top10
  SET user.top10 = top10
} IN CONCURRENT TRANSACTIONS OF 1 ROW;

MATCH (user:BatchUser)
RETURN size(user.top10) AS items, count(*) AS users;
// | items | users |
// | 10    | 100   |

CALL ppr.projection.drop({nodeLabels: ['BatchUser', 'BatchItem'], relationshipTypes: 'BATCH_BOUGHT'});
// | dropped |
// | true    |

// To remove the data: MATCH (n:BatchUser|BatchItem) DETACH DELETE n
