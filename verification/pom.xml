<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.irbf</groupId>
    <artifactId>irbf-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>irbf-verification</artifactId>
  <description>The catalogue of published and exact cases, and the tasks that time a back end</description>

  <properties>
    <!-- None of its classes is part of the library's API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.irbf</groupId>
      <artifactId>irbf-io</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
