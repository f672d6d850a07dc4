-- Each query gives one o for each s. A heading names the dialects of the queries below it.

-- SqlServer PostgreSql Sqlite Unstated
SELECT id AS s, name AS o FROM person;
SELECT id AS s, UPPER(TRIM(name)) AS o FROM person WHERE born IS NOT NULL;
SELECT id AS s, CASE state WHEN 'A' THEN 'active' ELSE 'retired' END AS o FROM orders;
SELECT p.id AS s, d.title AS o FROM person p JOIN dept d ON d.id = p.dept;
SELECT id AS s, caption AS o FROM label WHERE lang = 'en';
SELECT email AS s, name AS o FROM person WHERE name LIKE 'A%' OR dept > 3;
SELECT id AS s, name AS o FROM person WHERE id IN (SELECT person FROM orders);
SELECT id AS s, name AS o FROM person p WHERE NOT EXISTS (SELECT 1 FROM orders x WHERE x.person = p.id);
SELECT p.id AS s, d.title AS o FROM person p LEFT JOIN dept d ON d.id = p.dept;
SELECT p.id AS s, COALESCE(f.bio, p.name) AS o FROM person p LEFT OUTER JOIN profile f ON f.person = p.id;
SELECT p.id AS s, b.name AS o FROM person p LEFT JOIN dept d ON d.id = p.dept LEFT JOIN person b ON b.id = d.boss;
SELECT d.id AS s, l.caption AS o FROM dept d LEFT JOIN label l ON l.id = d.id AND l.lang = 'en';
SELECT p.dept AS s, d.title AS o FROM person p LEFT JOIN dept d ON d.id = p.dept;
SELECT p.id AS s, d.title AS o FROM dept d LEFT JOIN person p ON p.dept = d.id;
SELECT p.id AS s, d.title AS o FROM dept d RIGHT JOIN person p ON p.dept = d.id;
SELECT p.id AS s, p.name AS o FROM person p LEFT JOIN orders x ON x.person = p.id WHERE x.id IS NULL;
SELECT person AS s, COUNT(*) AS o FROM orders GROUP BY person;
SELECT person AS s, SUM(total) AS o FROM orders WHERE state = 'A' GROUP BY person HAVING COUNT(*) > 1;
SELECT p.id AS s, COUNT(x.id) AS o FROM person p LEFT JOIN orders x ON x.person = p.id GROUP BY p.id, p.name;
SELECT LOWER(name) AS s, MIN(born) AS o FROM person GROUP BY LOWER(name);
SELECT MAX(id) AS s, COUNT(*) AS o FROM orders;
SELECT DISTINCT d.id AS s, d.title AS o FROM dept d JOIN person p ON p.dept = d.id;
SELECT s, o FROM (SELECT id AS s, name AS o FROM person WHERE dept = 1) q;
SELECT p.id AS s, t.n AS o FROM person p
  LEFT JOIN (SELECT person, COUNT(*) AS n FROM orders GROUP BY person) t ON t.person = p.id;
SELECT id AS s, (SELECT MAX(placed) FROM orders x WHERE x.person = p.id) AS o FROM person p;
SELECT dept AS s, (SELECT title FROM dept d WHERE d.id = p.dept) AS o FROM person p;
SELECT id AS s, CASE WHEN EXISTS (SELECT * FROM orders x WHERE x.person = p.id) THEN 1 ELSE 0 END AS o FROM person p;
SELECT item AS s, amount AS o FROM price a WHERE version = (SELECT MAX(version) FROM price b WHERE b.item = a.item);
WITH active AS (SELECT * FROM orders WHERE state = 'A') SELECT id AS s, total AS o FROM active;
WITH spent (who, amount) AS (SELECT person, SUM(total) FROM orders GROUP BY person)
  SELECT p.email AS s, spent.amount AS o FROM person p JOIN spent ON spent.who = p.id;
WITH latest AS (SELECT item, MAX(version) AS version FROM price GROUP BY item)
  SELECT a.item AS s, a.amount AS o FROM price a JOIN latest l ON l.item = a.item AND l.version = a.version;
SELECT id AS s, RANK() OVER (PARTITION BY person ORDER BY total DESC) AS o FROM orders;
SELECT person AS s, total AS o
  FROM (SELECT person, total, ROW_NUMBER() OVER (PARTITION BY person ORDER BY placed DESC) AS n FROM orders) q
  WHERE n = 1;

-- PostgreSql Sqlite Unstated
SELECT id AS s, name || ' <' || email || '>' AS o FROM person ORDER BY name LIMIT 100 OFFSET 10;
SELECT person AS s, total AS o FROM orders ORDER BY total DESC LIMIT 1;
SELECT id AS s, (SELECT total FROM orders x WHERE x.person = p.id ORDER BY placed DESC LIMIT 1) AS o FROM person p;
SELECT person AS s, AVG(total) AS o FROM orders GROUP BY 1;
SELECT id AS s, caption AS o FROM dept LEFT JOIN (SELECT id, caption FROM label WHERE lang = 'de') l USING (id);

-- PostgreSql Unstated
SELECT DISTINCT ON (person) person AS s, total AS o FROM orders ORDER BY person, placed DESC;
SELECT id AS s, md5(regexp_replace(split_part(email, '@', 2), '[.].*', '')) AS o FROM person;
SELECT born AS s, EXTRACT(YEAR FROM born)::int AS o FROM person;
SELECT date_trunc('month', placed) AS s, SUM(total) FILTER (WHERE state = 'A') AS o FROM orders GROUP BY s;
SELECT dept AS s, string_agg(name, ', ' ORDER BY name) AS o FROM person GROUP BY dept;
SELECT p.id AS s, x.total AS o FROM person p
  LEFT JOIN LATERAL (SELECT total FROM orders WHERE person = p.id ORDER BY placed DESC LIMIT 1) x ON true;
SELECT id AS s, gen_random_uuid() AS o FROM person FETCH FIRST 10 ROWS ONLY;

-- PostgreSql
SELECT id AS s, to_char(born, 'YYYY') || (string_to_array(tags, ','))[1] AS o FROM person;

-- SqlServer
SELECT TOP (100) id AS s, CONVERT(varchar(10), DATEADD(day, 30, placed), 23) AS o FROM orders WITH (NOLOCK);
SELECT s = YEAR(placed), o = COUNT_BIG(*) FROM dbo.orders GROUP BY YEAR(placed);
SELECT id AS s, dbo.Initials(name) AS o FROM person;
SELECT p.id AS s, x.total AS o FROM person p
  OUTER APPLY (SELECT TOP 1 total FROM orders WHERE person = p.id ORDER BY placed DESC) x;
SELECT id AS s, STUFF((SELECT ',' + name FROM person p WHERE p.dept = d.id FOR XML PATH('')), 1, 1, '') AS o FROM dept d;

-- Sqlite
SELECT strftime('%Y', placed) AS s, group_concat(id) AS o FROM orders GROUP BY 1;
SELECT person AS s, total AS o, MAX(placed) AS latest FROM orders GROUP BY person;
SELECT id AS s, printf('%05d', instr(email, '@')) AS o FROM person;

-- Unstated
SELECT person AS s, arg_max(total, placed) AS o FROM orders GROUP BY ALL;
SELECT item AS s, amount AS o FROM price QUALIFY row_number() OVER (PARTITION BY item ORDER BY version DESC) = 1;
