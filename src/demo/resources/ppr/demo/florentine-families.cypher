// Marriage ties between leading families of 15th-century Florence. John Padgett collected the data; this is the
// part that Ronald Breiger and Philippa Pattison published (Social Networks 8(3), 1986).
UNWIND [
  ['Acciaiuoli', ['Medici']],
  ['Albizzi', ['Ginori', 'Guadagni', 'Medici']],
  ['Barbadori', ['Castellani', 'Medici']],
  ['Bischeri', ['Guadagni', 'Peruzzi', 'Strozzi']],
  ['Castellani', ['Peruzzi', 'Strozzi']],
  ['Guadagni', ['Lamberteschi', 'Tornabuoni']],
  ['Medici', ['Ridolfi', 'Salviati', 'Tornabuoni']],
  ['Pazzi', ['Salviati']],
  ['Peruzzi', ['Strozzi']],
  ['Ridolfi', ['Strozzi', 'Tornabuoni']]
] AS ties
MERGE (family:Family {name: ties[0]})
FOREACH (name IN ties[1] |
  MERGE (other:Family {name: name})
  MERGE (family)-[:MARRIED]->(other));
