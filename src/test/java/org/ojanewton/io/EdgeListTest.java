package org.ojanewton.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.io.Samples.assertValues;
import static org.ojanewton.io.Samples.rows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Table;

/** In the samples a slash ends a line. */
class EdgeListTest {
  private static final String PATH = "0 1 0/1 0 1/0 1 0";
  private static final String WEIGHTED = "0 2.5 0/2.5 0 1/0 1 0";

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
    "`# Nodes: 3/# FromNodeId\tToNodeId/30\t100/4\t30` | 4;30;100 | " + PATH,
    "3 2/10 20/20 30                                   | 10;20;30 | " + PATH,
    "3 2/10 20/20 10/20 30/30 20                       | 10;20;30 | " + PATH,
    "3 3 2/1 2 2.5/2 3 1                               | 1;2;3    | " + WEIGHTED,
    "3 2/1 2/1 3                                       | 1;2;3    | 0 1 1/1 0 1/1 1 0",
    "7 5/5 c                                           | 7;5;c    | " + PATH,
    "0 1/1 2                                           | 0;1;2    | " + PATH,
    "a b/b a/b c/c b/a b                               | a;b;c    | " + PATH,
    "a b {}/b c {'color': 'red'} # last                | a;b;c    | " + PATH,
    "a b {'weight': np.float64(2.5), 'n': 3}/b c {}    | a;b;c    | " + WEIGHTED,
    "(0, 0) (0, 1) {}/(0, 1) (1, 1) {}                 | (0, 0);(0, 1);(1, 1) | " + PATH,
    "1 2 2.5/2 3 1/2 1 2.5                             | 1;2;3    | " + WEIGHTED,
    "a,b,weight/a,b,2.5/b,c,1                          | a;b;c    | " + WEIGHTED,
    "a é/e\u0301 c                                     | a;é;c    | " + PATH,
    "a b 2,5/b c 1                                     | a;b;c    | " + WEIGHTED,
    "Source,Target/New York,\"Rome, GA\"/\"Rome, GA\",Bern | New York;Rome, GA;Bern | " + PATH,
    "node_1,node_2/0,1/1,2                             | 0;1;2    | " + PATH,
    "Source,Target,Type,Weight/a,b,Undirected,2.5/b,c,Undirected,1 | a;b;c | " + WEIGHTED,
    "My graph/weight,from,to/2.5,a,b/1,b,c             | a;b;c    | " + WEIGHTED,
    "1.0e+00 2.0e+00/2 3                               | 1;2;3    | " + PATH,
    "from;to;year/a;b;1999/b;c;2004                    | a;b;c    | " + PATH,
    "% sym/1 2 2.5 1700000000/2 3 1 1700000001         | 1;2;3    | " + WEIGHTED,
    PATH + "                                           | ``       | " + PATH,
    ",a,b,c/a,0,1,0/b,1,0,1/c,0,1,0                    | a;b;c    | " + PATH,
    "0 1 0 0/1 0 1 0/0 1 0 0/0 0 0 0                   | ``       | 0 1 0 0/1 0 1 0/0 1 0 0/0 0 0 0",
  })
  void aGraphIsRead(String text, String names, String weights) {
    Table graph = Samples.read(text, Use.GRAPH).table();
    assertValues(rows(weights), graph);
    assertEquals(names, String.join(";", graph.rowLabels()));
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {
    "3 2/10 20/20 30     | skipped the first line, '3 2'",
    "3 2/1 2/1 3         | put # before it",
    "Ann bob/bob cy/cy ann | 'ann' and 'Ann'",
    "Ann. bob/bob cy/cy Ann | 'Ann.' and 'Ann'",
    "```text/a b/b c/c A/``` | 'a' and 'A'",
  })
  void aDoubtIsNoted(String text, String note) {
    String notes = Samples.read(text, Use.GRAPH).table().notes().toString();
    assertTrue(notes.contains(note), notes);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
    "a b/b c/d           | line 3: an edge needs two nodes",
    "a b 1/b c 2/c d nan | line 3: expected a finite weight",
    "a b 1/b c 1,200     | line 2: expected a finite weight",
    "a b nan/b c 2/c a 1 | line 1: expected a finite weight",
    "s,t,w/a,b,?/b,c,2/c,a,1 | line 2: expected a finite weight",
    "a;b;1,5/b;c;1.200   | line 2: the weights '1,5' and '1.200' have different marks",
    "a b 1/a b 2         | from 'a' to 'b' is listed with the weights 1.0 and 2.0",
    "`# nothing`         | lists no edge",
  })
  void aFaultIsNamed(String text, String cause) {
    String message = assertThrows(BadFileException.class, () -> Samples.read(text, Use.GRAPH)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
